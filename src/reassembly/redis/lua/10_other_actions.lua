-- The calls other than `confirm` and `add`. protocol.hpp describes their items.

-- A taker listens on the channel of its own name for as long as it lives. One that may not has no name.
local function is_alive(name)
    return name == '' or redis.pcall('PUBSUB', 'NUMSUB', name)[2] ~= 0
end

local function take_abandoned()
    local names = {}
    for name in pairs(part(TAKERS)) do names[#names + 1] = name end
    for _, name in ipairs(names) do
        local list, alive = part(TAKERS)[name], is_alive(name)
        local last = list[LAST]
        while list[FIRST] and replies < batch_size do
            local field = list[FIRST]
            local message, serial = get(field), sub(field, 2)
            if alive and math.abs(now - message[OFFERED]) <= confirm_within then break end
            withdraw(message)
            offer(field, serial, message[CLOSURE], bundle_of(serial))
            if field == last then break end
        end
    end
end

-- Puts what the caller found in a log in the log's place, unless the log has changed since the caller read it.
local function settle(item)
    local kind, serial, key, size, repeats, at = unpack_struct('>BBc0Hc0I4I4', item)
    local field = 'p' .. key
    if kind >= LOG_CLOSED then
        if not confirm('u' .. serial, serial) then return end
    else
        local message = get(field)
        if not message or message[SERIAL] ~= serial or #bundle_of(serial) ~= size then return end
        if at > #item and repeats == 0 then return stop_waiting(key) end
        remove(field, key, message)
        put('b' .. serial, false)
    end
    state[REPEATED_COUNT] = state[REPEATED_COUNT] + repeats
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

function actions.settle()
    for item = FIRST_ITEM, #ARGV do settle(ARGV[item]) end
    shrink(batch_size / 2)
end

function actions.collect()
    take_abandoned()
    age_tokens()
    forget_stale(2 * batch_size)
    while replies < batch_size do
        local field = oldest()
        if not field or not too_old(get(field)[BEGAN]) then break end
        close(field, EXPIRED)
    end
    shrink(math.min(batch_size / 2, batch_size - replies))
    -- A log waits anew until it is settled, in case its caller dies first.
    local waits = part(WAITS)
    while replies < batch_size and waits[FIRST] and math.abs(now - get(waits[FIRST])[SINCE]) > repeat_wait do
        local key = sub(waits[FIRST], 2)
        reply_with_log(key, LOG_IS_DUE)
        start_waiting(key)
    end
end

function actions.flush()
    local since, field = tonumber(ARGV[FIRST_ITEM]), part(WAITS)[LAST]
    while field and replies < batch_size and get(field)[SINCE] >= since do
        local key = sub(field, 2)
        reply_with_log(key, get('p' .. key)[BEGAN] >= since and LOG_IS_DUE or LOG_UNLESS_IN_ORDER)
        field = get(field)[BEFORE]
    end
end

function actions.drain()
    while replies < batch_size and oldest() do close(oldest(), DRAINED) end
end

function actions.counters()
    for slot = 1, LAST_COUNTER do out[slot] = state[slot] end
end

actions[action]()
queue_begun()
return finish()
