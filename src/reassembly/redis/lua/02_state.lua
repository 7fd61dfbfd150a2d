-- The state of the partition: numbers, the recent tokens, and parts that stay in MessagePack until a call needs them.

local PENDING_COUNT, USED_BYTES, UNCONFIRMED_COUNT, COMPLETED_COUNT = 1, 2, 3, 4
local REPEATED_COUNT, EXPIRED_COUNT, EVICTED_COUNT, SUPERSEDED_COUNT = 5, 6, 7, 8
local LAST_SERIAL, FIRST_CHUNK, NEXT_CHUNK, FIRST_MEMORY, NEXT_MEMORY = 9, 10, 11, 12, 13
local HISTORY_CHECKED, LISTED_TOKEN_COUNT, RECENT_TOKENS = 14, 15, 16
local TAKERS, QUEUES, FORMAT_1_QUEUE, WAITS, HEAVY_SENDERS, LISTED_TOKENS = 17, 18, 19, 20, 21, 22
local LAST_COUNTER, LAST_NUMBER = 8, 15
local STATE_LAYOUT = '>dddddddddddddddI4c0I4c0I4c0I4c0I4c0I4c0I4c0'

local state
if stored_version == version then
    state = {unpack_struct(STATE_LAYOUT, packed_state)}
else
    -- Format 1 kept the state as a map, and each list as a map too. A new partition is like an empty one of those.
    local old = packed_state and decode(packed_state) or {takers = {}, by_age = {}, heavy = {}}
    state = {old.pending, old.used_bytes, old.unconfirmed, old.completed, old.repeated, old.expired, old.evicted,
             old.superseded, old.serial, nil, nil, old.first_memory, old.next_memory}
    for slot = 1, LAST_NUMBER do state[slot] = state[slot] or 0 end
    state[RECENT_TOKENS], state[TAKERS], state[QUEUES], state[HEAVY_SENDERS] = '', {}, {}, old.heavy
    for name, list in pairs(old.takers) do state[TAKERS][name] = {list.first or false, list.last or false} end
    state[FORMAT_1_QUEUE] = {old.by_age.first or false, old.by_age.last or false}
    state[WAITS], state[LISTED_TOKENS] = {false, false}, {false, false}
end

local function part(slot)
    local value = state[slot]
    if type(value) == 'string' then
        value = decode(value)
        state[slot] = value
    end
    return value
end

local function state_to_string()
    for slot = TAKERS, LISTED_TOKENS do
        if type(state[slot]) == 'table' then state[slot] = encode(state[slot]) end
    end
    -- Each string is written after its length. They move up to make room, the last first.
    for slot = LISTED_TOKENS, RECENT_TOKENS, -1 do
        local at, value = 2 * slot - RECENT_TOKENS, state[slot]
        state[at], state[at + 1] = #value, value
    end
    return pack(STATE_LAYOUT, unpack(state, 1, 2 * LISTED_TOKENS - LAST_NUMBER))
end

