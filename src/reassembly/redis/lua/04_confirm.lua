-- Forgetting what the caller has done with: the token of its last call, and the messages that it confirms.
--
-- A token names one call to add, and is the same when a caller that had no answer tries again. Tokens are not charged
-- to `max_bytes`, so a full store keeps them. One goes when its caller has had the answer, or else by age and number.
-- That is nearly always the caller's next call, so the latest few are kept in the state, each followed by its time.
-- Older ones are fields in a list.

local RECENT_TOKEN_LAYOUT, RECENT_TOKEN_SIZE, MOST_RECENT_TOKENS = '>c16d', 24, 16

local function drop_listed_token(field)
    local record = get(field)
    if not record then return end
    unlink(part(LISTED_TOKENS), BEFORE, record)
    put(field, false)
    state[LISTED_TOKEN_COUNT] = state[LISTED_TOKEN_COUNT] - 1
end

local tokens_changed = false
if finished_token ~= '' then
    local recent = state[RECENT_TOKENS]
    local at = find(recent, finished_token, 1, true)
    if at then
        state[RECENT_TOKENS], tokens_changed = sub(recent, 1, at - 1) .. sub(recent, at + RECENT_TOKEN_SIZE), true
    else
        drop_listed_token('t' .. finished_token)
    end
end

local function finish()
    if tokens_changed or next(changed) then save() end
    return out
end

-- A message that has been handed over waits in its taker's list until it is confirmed.
local function withdraw(message)
    local takers = part(TAKERS)
    local list = takers[message[TAKER]]
    unlink(list, BEFORE, message)
    if not list[FIRST] then takers[message[TAKER]] = nil end
    state[UNCONFIRMED_COUNT] = state[UNCONFIRMED_COUNT] - 1
end

local function confirm(field, serial)
    local message = get(field)
    if not message then return false end
    withdraw(message)
    put(field, false)
    put('b' .. serial, false)
    return true
end

if action == 'confirm' then
    local serials, fields = ARGV, {}
    for item = FIRST_ITEM, #serials do fields[item - FIRST_ITEM + 1] = 'u' .. serials[item] end
    if #fields > 1 then prefetch(fields, #fields) end
    for index = 1, #fields do confirm(fields[index], serials[index + FIRST_ITEM - 1]) end
    return finish()
end

