-- The calls that the store makes. protocol.hpp describes their items.

-- A token names one call to add, and is the same when a caller that had no answer tries again. Tokens are not charged
-- to `max_bytes`, so a full store keeps them. One goes when its caller has had the answer, or else by age and number.
local TOKEN_LIFE, MOST_TOKENS, TOKENS_PER_CALL = math.max(max_age, 3600000), 65536, 16

local function drop_token(field)
    local record = get(field)
    if not record then return end
    unlink(state.tokens, BEFORE, record)
    put(field, false)
    state.token_count = state.token_count - 1
end

local function drop_old_tokens()
    for _ = 1, TOKENS_PER_CALL do
        local field = state.tokens[FIRST]
        if not field or (state.token_count < MOST_TOKENS and now - get(field)[SINCE] <= TOKEN_LIFE) then return end
        drop_token(field)
    end
end

-- Reads at once the fields that adding a batch will most likely need.
local function prefetch_for(fields, keys)
    prefetch(fields, record_from)
    local records, strings, groups = {}, {}, {}
    for index = 1, #fields do
        local message, key = cache[fields[index]], keys[index]
        if not message then
            strings[#strings + 1] = 'k' .. key
            records[#records + 1] = sender_field(key)
        else
            strings[#strings + 1] = 'b' .. message[SERIAL]
            local group = message[BEFORE]
            if group and not groups[group] and #(message[PRINTS] or '') == (byte(key, 3) - 1) * PRINT_SIZE then
                groups[group], records[#records + 1] = true, group
            end
        end
    end
    prefetch(records, record_from)
    prefetch(strings)
end

-- Each segment is three items: its key, its fingerprint and its entry.
local function add_items()
    local fields, keys, field_of = {}, {}, {}
    for at = FIRST_ITEM, #ARGV, 3 do
        local key = ARGV[at]
        if not field_of[key] and byte(key, 3) > 1 then
            local field, index = 'p' .. key, #keys + 1
            fields[index], keys[index], field_of[key] = field, key, field
        end
    end
    prefetch_for(fields, keys)
    local logs, ceiling = {}, math.max(max_bytes, state.used_bytes)
    for at = FIRST_ITEM, #ARGV, 3 do
        local key, fingerprint, entry = ARGV[at], ARGV[at + 1], ARGV[at + 2]
        if add(field_of[key], key, fingerprint, unpack_struct('>I4', fingerprint, DIGEST_END + 1), entry) then logs[key] = true end
        while state.used_bytes > ceiling do free_some() end
    end
    shrink(batch_size / 2)
    for index = 1, #keys do
        local message = logs[keys[index]] and get(fields[index])
        if message and not message[PRINTS] then reply_with_log(keys[index], LOG_WAITS) end
    end
end

-- Puts what the caller found in a log in the log's place, unless the log has changed since the caller read it.
local function settle(item)
    local kind, serial, key, size, repeats, at = unpack_struct('>BBc0Hc0I4I4', item)
    local field = 'p' .. key
    if kind >= LOG_CLOSED then
        if not confirm('u' .. serial) then return end
    else
        local message = get(field)
        if not message or message[SERIAL] ~= serial or #bundle_of(serial) ~= size then return end
        if at > #item and repeats == 0 then return stop_waiting(key) end
        remove(field, key, message)
        put('b' .. serial, false)
    end
    state.repeated = state.repeated + repeats
    while at <= #item do
        local closure, flags, prints, bundle
        closure, flags, prints, bundle, at = unpack_struct('>BBHc0I4c0', item, at)
        if closure == COMPLETE then remember(key, prints, flags, true) end
        if closure == LOG_WAITS then
            insert(field, key, bundle, false, NO_TIME_STAMP, true, 0)
        else
            hand_over_new(closure, bundle)
        end
    end
end

local actions = {}

function actions.add()
    if get('t' .. token) then return end
    if state.unconfirmed >= max_unconfirmed then
        return 'FULL too many messages wait to be confirmed (max_unconfirmed)'
    end
    drop_old_tokens()
    link(state.tokens, BEFORE, 't' .. token, put('t' .. token, {false, false, now}))
    state.token_count = state.token_count + 1
    forget_stale(batch_size + #ARGV / 3)
    add_items()
end

function actions.settle()
    for item = FIRST_ITEM, #ARGV do settle(ARGV[item]) end
    shrink(batch_size / 2)
end

function actions.collect()
    take_abandoned()
    drop_old_tokens()
    forget_stale(2 * batch_size)
    while replies < batch_size do
        local field = oldest()
        if not field or not too_old(get(field)[BEGAN]) then break end
        close(field, EXPIRED)
    end
    shrink(math.min(batch_size / 2, batch_size - replies))
    -- A log waits anew until it is settled, in case its caller dies first.
    while replies < batch_size and state.waits[FIRST] and abs(now - get(state.waits[FIRST])[SINCE]) > repeat_wait do
        local key = sub(state.waits[FIRST], 2)
        reply_with_log(key, LOG_IS_DUE)
        start_waiting(key)
    end
end

function actions.flush()
    local since, field = tonumber(ARGV[FIRST_ITEM]), state.waits[LAST]
    while field and replies < batch_size and get(field)[SINCE] >= since do
        local key = sub(field, 2)
        reply_with_log(key, get('p' .. key)[BEGAN] >= since and LOG_IS_DUE or LOG_UNLESS_IN_ORDER)
        field = get(field)[BEFORE]
    end
end

function actions.drain()
    while replies < batch_size and oldest() do close(oldest(), DRAINED) end
end

function actions.confirm()
    local fields = {}
    for item = FIRST_ITEM, #ARGV do fields[item - FIRST_ITEM + 1] = 'u' .. ARGV[item] end
    prefetch(fields, record_from)
    for index = 1, #fields do confirm(fields[index]) end
end

function actions.counters()
    for index, counter in ipairs(COUNTERS) do out[index] = state[counter] end
end

if finished_token ~= '' then drop_token('t' .. finished_token) end
local refusal = actions[action]()
if refusal then return redis.error_reply(refusal) end
write_names()
if next(changed) then save() end
return out
