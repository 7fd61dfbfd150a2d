-- The action `add`. Each segment is three items: its key, its fingerprint and its entry.

local LEAST_TOKEN_LIFE, MOST_TOKENS, TOKENS_PER_CALL = 3600000, 65536, 16
local HISTORY_CHECK_INTERVAL = 1000

-- Moves the recent tokens that are too many or too old to the list, and drops those of the list that are.
local function age_tokens()
    local life, listed = math.max(max_age, LEAST_TOKEN_LIFE), part(LISTED_TOKENS)
    while state[RECENT_TOKENS] ~= '' do
        local recent = state[RECENT_TOKENS]
        local name, since = unpack_struct(RECENT_TOKEN_LAYOUT, recent)
        if #recent <= MOST_RECENT_TOKENS * RECENT_TOKEN_SIZE and now - since <= life then break end
        link(listed, BEFORE, 't' .. name, put('t' .. name, {false, false, since}))
        state[RECENT_TOKENS] = sub(recent, RECENT_TOKEN_SIZE + 1)
        state[LISTED_TOKEN_COUNT] = state[LISTED_TOKEN_COUNT] + 1
    end
    for _ = 1, TOKENS_PER_CALL do
        local field = listed[FIRST]
        if not field or (state[LISTED_TOKEN_COUNT] < MOST_TOKENS and now - get(field)[SINCE] <= life) then return end
        drop_listed_token(field)
    end
end

-- Reads at once the fields that adding to these messages will most likely need.
local function prefetch_for(fields, keys)
    if #fields > 1 then prefetch(fields, #fields) end
    local records, strings, groups, any_begins = {}, {}, {}, false
    for index = 1, #fields do
        local message, key = get(fields[index]), keys[index]
        if not message then
            strings[#strings + 1], records[#records + 1], any_begins = 'k' .. key, sender_field(key), true
        else
            strings[#strings + 1] = 'b' .. message[SERIAL]
            if #(message[PRINTS] or '') == (byte(key, 3) - 1) * PRINT_SIZE then
                local group = message[BEFORE]
                if group and not groups[group] then groups[group], records[#records + 1] = true, group end
                records[#records + 1] = sender_field(key)
            end
        end
    end
    local queue = any_begins and part(QUEUES)[1]
    if queue and queue[LAST] then records[#records + 1], strings[#strings + 1] = queue[LAST], 'n' .. queue[LAST] end
    local record_count = #records
    for index = 1, #strings do records[record_count + index] = strings[index] end
    prefetch(records, record_count)
end

if action == 'add' then
    if find(state[RECENT_TOKENS], token, 1, true) or (state[LISTED_TOKEN_COUNT] > 0 and get('t' .. token)) then
        return finish()
    elseif state[UNCONFIRMED_COUNT] >= max_unconfirmed then
        return redis.error_reply('FULL too many messages wait to be confirmed (max_unconfirmed)')
    end
    state[RECENT_TOKENS], tokens_changed = state[RECENT_TOKENS] .. pack(RECENT_TOKEN_LAYOUT, token, now), true
    if #state[RECENT_TOKENS] > MOST_RECENT_TOKENS * RECENT_TOKEN_SIZE then age_tokens() end
    local items = ARGV
    if math.abs(now - state[HISTORY_CHECKED]) >= HISTORY_CHECK_INTERVAL then forget_stale(batch_size + #items / 3) end

    -- A message of one segment has no field.
    local fields, keys, field_of = {}, {}, {}
    for at = FIRST_ITEM, #items, 3 do
        local key = items[at]
        if not field_of[key] and byte(key, 3) > 1 then
            local field, index = 'p' .. key, #keys + 1
            fields[index], keys[index], field_of[key] = field, key, field
        end
    end
    prefetch_for(fields, keys)

    local logs, ceiling = {}, math.max(max_bytes, state[USED_BYTES])
    for at = FIRST_ITEM, #items, 3 do
        local key, fingerprint, entry = items[at], items[at + 1], items[at + 2]
        if not field_of[key] then
            hand_over_new(COMPLETE, key .. entry)
        elseif add(field_of[key], key, fingerprint, unpack_struct('>I4', fingerprint, DIGEST_END + 1), entry) then
            logs[key] = true
        end
        while state[USED_BYTES] > ceiling do free_some() end
    end
    shrink(batch_size / 2)
    for index = 1, #keys do
        local message = logs[keys[index]] and get(fields[index])
        if message and not message[PRINTS] then reply_with_log(keys[index], LOG_WAITS) end
    end
    queue_begun()
    return finish()
end

