-- Pending messages, by the rules of engine.hpp. A message with no PRINTS is a log (see resolver.hpp). This script only
-- appends to a log; the caller resolves it, and sends the outcome with `settle`.

local NOTE = '>HHBI4B' -- An entry with no details, one octet of content, and the number 0

local function sender_field(key)
    return 's' .. sub(key, 5, 4 + byte(key, 4))
end

-- Logs that wait

local function stop_waiting(key)
    local wait = get('w' .. key)
    if not wait then return end
    unlink(part(WAITS), BEFORE, wait)
    put('w' .. key, false)
end

local function start_waiting(key)
    stop_waiting(key)
    link(part(WAITS), BEFORE, 'w' .. key, put('w' .. key, {false, false, now}))
end

local function reply_with_log(key, kind)
    local message = get('p' .. key)
    reply(message[SERIAL], kind, bundle_of(message[SERIAL]))
end

-- Senders. Nearly all have a few small messages, and so are far from any limit. Such a sender is in the short form: only
-- the names of its messages' fields, oldest first. Any other is a record with their count and size, and its messages are
-- linked through their KIN slots. The size is not kept up to date while there is only one, since no limit needs it.

local MOST_SHORT_OCTETS, MOST_SHORT_MESSAGES = 288, 32 -- A name takes at least 9 octets.
local NAME_HEAD = 3 -- The letter, and the length of the rest
local most_short_size = max_per_sender >= MOST_SHORT_MESSAGES and fair_share / MOST_SHORT_MESSAGES or 0

local function charge_sender(field, sender, size)
    sender[HELD] = sender[HELD] + size
    part(HEAVY_SENDERS)[field] = sender[MESSAGES] > 1 and sender[HELD] > fair_share and sender[HELD] or nil
end

-- Gives the sender's record, which it makes if the sender is in the short form or has no messages.
local function edit_sender(whose)
    local names = get(whose) or ''
    if type(names) == 'table' then return edit(whose) end
    local sender, at = put(whose, {false, false, 0, 0}), 1
    while at <= #names do
        local after = at + NAME_HEAD + unpack_struct('>H', names, at + 1)
        local field = sub(names, at, after - 1)
        link(sender, KIN, field, edit(field))
        sender[MESSAGES] = sender[MESSAGES] + 1
        charge_sender(whose, sender, get(field)[SIZE])
        at = after
    end
    return sender
end

-- Gives the sender's oldest message if it now has too many.
local function join_sender(whose, field, message)
    local names = get(whose) or ''
    if type(names) == 'string' and #names + #field <= MOST_SHORT_OCTETS and message[SIZE] <= most_short_size then
        put(whose, names .. field)
        return
    end
    local sender = edit_sender(whose)
    if sender[MESSAGES] == 1 then sender[HELD] = get(sender[FIRST])[SIZE] end
    link(sender, KIN, field, message)
    sender[MESSAGES] = sender[MESSAGES] + 1
    charge_sender(whose, sender, message[SIZE])
    return sender[MESSAGES] > max_per_sender and sender[FIRST]
end

local function leave_sender(whose, field, message)
    local sender = get(whose)
    if message[KIN] or message[KIN + 1] then
        unlink(edit(whose), KIN, message)
        sender[MESSAGES] = sender[MESSAGES] - 1
        charge_sender(whose, sender, -message[SIZE])
    elseif sender == field or type(sender) == 'table' then
        put(whose, false)
    else
        -- A scope may look like a name, so only a match at the start of a name counts.
        local at = 1
        while find(sender, field, at, true) ~= at do at = at + NAME_HEAD + unpack_struct('>H', sender, at + 1) end
        put(whose, sub(sender, 1, at - 1) .. sub(sender, at + #field))
    end
end

local function remove(field, key, message)
    leave_queue(message)
    leave_sender(sender_field(key), field, message)
    if not message[PRINTS] then stop_waiting(key) end
    put(field, false)
    state[PENDING_COUNT] = state[PENDING_COUNT] - 1
    state[USED_BYTES] = state[USED_BYTES] - message[SIZE]
end

local function close(field, closure)
    local message = get(field)
    remove(field, sub(field, 2), message)
    hand_over(message[SERIAL], message[PRINTS] and closure or LOG_CLOSED + closure, bundle_of(message[SERIAL]))
end

-- Gives the sender's oldest message if it now has too many.
local function insert(field, key, bundle, prints, sent, has_history, flags)
    local serial, size = next_serial(), #bundle + MESSAGE_OVERHEAD
    local stamp = sent > IMPOSSIBLE_TIME_STAMP and sent or 0
    local message = put(field, {nil, nil, false, false, serial, now, size, prints, stamp, stamp, has_history, flags})
    local count = #begun
    begun[count + 1], begun[count + 2] = field, message
    put('b' .. serial, bundle)
    if not prints then start_waiting(key) end
    state[PENDING_COUNT] = state[PENDING_COUNT] + 1
    state[USED_BYTES] = state[USED_BYTES] + size
    return join_sender(sender_field(key), field, message)
end

local function extend(field, key, message, entries)
    local bundle_field = 'b' .. message[SERIAL]
    -- Only a log can be from format 1.
    local held = message[PRINTS] and get_string(bundle_field) or bundle_of(message[SERIAL])
    local bundle = put(bundle_field, held .. entries)
    changed[field] = changed[field] or true
    if message[KIN] or message[KIN + 1] or message[SIZE] + #entries > most_short_size then
        local whose = sender_field(key)
        charge_sender(whose, edit_sender(whose), #entries)
    end
    message[SIZE] = message[SIZE] + #entries
    state[USED_BYTES] = state[USED_BYTES] + #entries
    return bundle
end

-- Whether some real time stamp of a message is further from `sent` than `limit` milliseconds.
local function further_than(limit, message, sent)
    return sent > IMPOSSIBLE_TIME_STAMP and message[LATEST] > 0 and
        ((sent - message[EARLIEST]) * 1000 > limit or (message[LATEST] - sent) * 1000 > limit)
end

-- Adds a segment to a message that is not a log. False if it belongs to another message.
local function join(field, key, message, fingerprint, sent, entry)
    if further_than(max_age, message, sent) then return false end
    local prints, number = message[PRINTS], byte(fingerprint)
    for at = 1, #prints, PRINT_SIZE do
        if byte(prints, at) == number then
            if sub(prints, at, at + DIGEST_END - 1) ~= sub(fingerprint, 1, DIGEST_END) then return false end
            state[REPEATED_COUNT] = state[REPEATED_COUNT] + 1
            return true
        end
    end
    prints = prints .. fingerprint
    local bundle = extend(field, key, message, entry)
    if #prints == byte(key, 3) * PRINT_SIZE then
        remove(field, key, message)
        remember(key, prints, message[FLAGS], message[HAS_HISTORY])
        hand_over(message[SERIAL], COMPLETE, bundle)
    else
        message[PRINTS] = prints
        if sent > IMPOSSIBLE_TIME_STAMP then
            if message[LATEST] == 0 or sent < message[EARLIEST] then message[EARLIEST] = sent end
            if sent > message[LATEST] then message[LATEST] = sent end
        end
    end
    return true
end

-- Gives true if the segment was appended to a log.
local function add(field, key, fingerprint, sent, entry)
    local message = get(field)
    local known, is_repeat, after_doubt, origin = false, false, false, false
    if not message or message[HAS_HISTORY] then known, is_repeat, after_doubt, origin = recall(key, fingerprint, sent) end
    local may_be_in_format_1 = state[FIRST_MEMORY] ~= state[NEXT_MEMORY] and sent ~= NO_TIME_STAMP
    if is_repeat or (may_be_in_format_1 and is_repeat_in_format_1(key, entry)) then
        state[REPEATED_COUNT] = state[REPEATED_COUNT] + 1
        return
    end
    if message and too_old(message[BEGAN]) then
        known = known or not message[PRINTS]
        close(field, EXPIRED)
        message = false
    end
    local out_of_order = not message and byte(fingerprint) ~= 1
    local doubtful = origin and (sent == NO_TIME_STAMP or out_of_order)
    local may_be_mixed = not doubtful and out_of_order and after_doubt or false
    if doubtful then
        entry = pack(NOTE, 0, 1, 0, origin, DOUBTFUL + (not message and after_doubt and FOLLOWS_DOUBT or 0)) .. entry
    end
    if message and (doubtful or not message[PRINTS]) then
        message[PRINTS] = false
        extend(field, key, message, entry)
        start_waiting(key)
        return true
    elseif message then
        if join(field, key, message, fingerprint, sent, entry) then return end
        may_be_mixed = now - message[BEGAN] < repeat_wait and not further_than(repeat_window, message, sent)
        close(field, REFERENCE_REUSED)
    end
    if may_be_mixed then entry = pack(NOTE, 0, 1, 0, 0, MAY_BE_MIXED) .. entry end
    local flags = may_be_mixed and MAY_BE_MIXED or 0
    local surplus = insert(field, key, key .. entry, not doubtful and fingerprint, sent, known, flags)
    if surplus then close(surplus, SENDER_LIMIT) end
end

local function eviction_victim()
    local field, most = nil, 0
    for sender, size in pairs(part(HEAVY_SENDERS)) do
        if size > most then field, most = get(sender)[FIRST], size end
    end
    return field or oldest()
end

-- Frees something, and gives about how many fields that took.
local function free_some()
    local forgotten = forget_earliest(false)
    if forgotten then return forgotten end
    close(eviction_victim(), MEMORY_LIMIT)
    return 1
end

-- A store that is over its limit, because that was lowered, comes down to it over many calls.
local function shrink(steps)
    while steps > 0 and state[USED_BYTES] > max_bytes do steps = steps - free_some() end
end

