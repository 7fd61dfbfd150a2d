-- Handing messages over, and the tools that all the remaining actions share.

local function too_old(since)
    return now - since > max_age
end

local function is_recent(since)
    return now - since < repeat_window and now - since <= max_age
end

local function get_string(field)
    local value = cache[field]
    if value == nil then
        value = call('HGET', partition, field)
        cache[field] = value
    end
    return value
end

-- Puts a record at the end of a list. See `unlink`.
local function link(list, links, field, record)
    local last = list[LAST]
    record[links], record[links + 1] = last, false
    if last then edit(last)[links + 1] = field else list[FIRST] = field end
    list[LAST] = field
end

-- The first is much quicker, but a 32-bit server has too few bits for it.
local decimal, format = struct.size('l') >= 8 and '%d' or '%.0f', string.format

local function next_serial()
    local last = state[LAST_SERIAL]
    state[LAST_SERIAL] = (last > lowest_serial and last or lowest_serial) + 1
    return format(decimal, state[LAST_SERIAL])
end

-- In format 1 a bundle was a MessagePack string. The first octet of a bare bundle is never so high.
local LOWEST_STRING_TAG = 160

local function bundle_of(serial)
    local stored = get_string('b' .. serial)
    return byte(stored) >= LOWEST_STRING_TAG and decode(stored) or stored
end

-- The reply has the serial number, the closure and the bundle of each message or log in turn.
local replies = 0

local function reply(serial, closure, bundle)
    local at = 3 * replies
    out[at + 1], out[at + 2], out[at + 3] = serial, closure, bundle
    replies = replies + 1
end

local function offer(field, serial, closure, bundle)
    local takers = part(TAKERS)
    local list = takers[taker]
    if not list then
        list = {false, false}
        takers[taker] = list
    end
    link(list, BEFORE, field, put(field, {false, false, closure, taker, now}))
    state[UNCONFIRMED_COUNT] = state[UNCONFIRMED_COUNT] + 1
    reply(serial, closure, bundle)
end

-- The bundle must be in its field already.
local function hand_over(serial, closure, bundle)
    offer('u' .. serial, serial, closure, bundle)
    local counter = (closure == COMPLETE and COMPLETED_COUNT) or (closure == EXPIRED and EXPIRED_COUNT) or
        (closure == REFERENCE_REUSED and SUPERSEDED_COUNT) or
        ((closure == SENDER_LIMIT or closure == MEMORY_LIMIT) and EVICTED_COUNT)
    if counter then state[counter] = state[counter] + 1 end
end

local function hand_over_new(closure, bundle)
    local serial = next_serial()
    hand_over(serial, closure, put('b' .. serial, bundle))
end

