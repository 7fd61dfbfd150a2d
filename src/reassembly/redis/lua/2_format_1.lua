-- Format 1 kept its records as maps. Each is converted when it is first read, so no call converts a whole store.

local function list_from_format_1(list)
    return {list.first or false, list.last or false}
end

local function record_from_format_1(old)
    if old.messages then return {old.first or false, old.last or false, old.messages, old.size} end
    if old.taken then
        return {old.taken.before or false, old.taken.after or false, old.closure, old.taker, old.offered}
    end
    -- It has no fingerprints, so it becomes a log for the caller to resolve. It stays charged as format 1 charged it.
    local format_1_overhead = 640
    local serial = string.format('%.0f', old.serial)
    local size = #decode(call('HGET', partition, 'b' .. serial)) + format_1_overhead
    return {old.age.before or false, old.age.after or false, old.kin.before or false, old.kin.after or false,
            serial, old.began, size, false, 0, 0, true, 0}
end

-- A bundle was a MessagePack string. The first octet of a bare bundle is never so high.
local function bundle_from_any_format(stored)
    local lowest_string_tag = 0xA0
    return byte(stored) >= lowest_string_tag and decode(stored) or stored
end

local AGE_QUEUES = 4

local function new_state()
    local state = {serial = 0, takers = {}, heavy = {}, first_memory = 0, next_memory = 0}
    for _, counter in ipairs(COUNTERS) do state[counter] = 0 end
    return state
end

local state = packed_state and decode(packed_state) or new_state()
if stored_version ~= version then
    for name, list in pairs(state.takers) do state.takers[name] = list_from_format_1(list) end
    state.queues = {}
    for index = 1, AGE_QUEUES do state.queues[index] = {false, false} end
    state.format_1_queue = list_from_format_1(state.by_age or {})
    state.by_age = nil
    state.waits, state.tokens, state.token_count = {false, false}, {false, false}, 0
    state.first_chunk, state.next_chunk = 0, 0
end

