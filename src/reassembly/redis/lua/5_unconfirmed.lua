-- Messages that have been handed over. Each waits in its taker's list until it is confirmed.

-- The reply: the serial number, the closure and the bundle of each message or log in turn.
local out, replies = {}, 0

local function reply(serial, closure, bundle)
    local at = 3 * replies
    out[at + 1], out[at + 2], out[at + 3] = serial, closure, bundle
    replies = replies + 1
end

local function bundle_of(serial)
    return bundle_from_any_format(get_string('b' .. serial))
end

local function offer(field, serial, closure, bundle)
    local list = state.takers[taker]
    if not list then
        list = {false, false}
        state.takers[taker] = list
    end
    link(list, BEFORE, field, put(field, {false, false, closure, taker, now}))
    state.unconfirmed = state.unconfirmed + 1
    reply(serial, closure, bundle)
end

local function withdraw(message)
    local list = state.takers[message[TAKER]]
    unlink(list, BEFORE, message)
    if not list[FIRST] then state.takers[message[TAKER]] = nil end
    state.unconfirmed = state.unconfirmed - 1
end

-- The bundle must be in its field already.
local function hand_over(serial, closure, bundle)
    offer('u' .. serial, serial, closure, bundle)
    local counter = COUNTER_OF[closure]
    if counter then state[counter] = state[counter] + 1 end
end

local function hand_over_new(closure, bundle)
    local serial = next_serial()
    hand_over(serial, closure, put('b' .. serial, bundle))
end

local function confirm(field)
    local message = get(field)
    if not message then return false end
    withdraw(message)
    put(field, false)
    put('b' .. sub(field, 2), false)
    return true
end

-- A taker listens on the channel of its own name for as long as it lives. One that may not has no name.
local function is_alive(name)
    return name == '' or redis.pcall('PUBSUB', 'NUMSUB', name)[2] ~= 0
end

local function take_abandoned()
    local names = {}
    for name in pairs(state.takers) do names[#names + 1] = name end
    for _, name in ipairs(names) do
        local list, alive = state.takers[name], is_alive(name)
        local last = list[LAST]
        while list[FIRST] and replies < batch_size do
            local field = list[FIRST]
            local message, serial = get(field), sub(field, 2)
            if alive and abs(now - message[OFFERED]) <= confirm_within then break end
            withdraw(message)
            offer(field, serial, message[CLOSURE], bundle_of(serial))
            if field == last then break end
        end
    end
end

