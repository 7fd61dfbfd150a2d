-- Pending messages, by the rules of engine.hpp. A message with no PRINTS is a log (see resolver.hpp). This script only
-- appends to a log; the caller resolves it, and sends the outcome with `settle`.

local CLOCK_TOLERANCE = 1000
local NOTE = '>HHBI4B' -- An entry with no details, one octet of content, and the number 0

local function sender_field(key)
    return 's' .. sub(key, 5, 4 + byte(key, 4))
end

-- Queues by age, as rules.hpp explains them. A queue is a list of groups, and a group names messages that began one
-- after another. Removing a message only lowers its group's count, which spares reading and writing two neighbours.
-- A message has its group in the slot BEFORE and its place there in AFTER. One from format 1 is in a linked list.

local LIVE, SKIPPED, LAST_BEGAN, NAME_OCTETS = 3, 4, 5, 6
local MOST_NAME_OCTETS = 768

local function queue_for_now()
    for index = 1, AGE_QUEUES - 1 do
        local last = state.queues[index][LAST]
        if not last or get(last)[LAST_BEGAN] <= now + CLOCK_TOLERANCE then return state.queues[index] end
    end
    return state.queues[AGE_QUEUES]
end

-- A group's names are one string. Those that this call adds are gathered, and appended at once.
local current_queue, current_group
local new_names = {}

local function write_names()
    if not current_group then return end
    if get(current_group) then
        local field = 'n' .. current_group
        put(field, (get_string(field) or '') .. table.concat(new_names))
    end
    current_group, new_names = nil, {}
end

local function join_queue(field, serial)
    current_queue = current_queue or queue_for_now()
    local last = current_queue[LAST]
    if not last or get(last)[NAME_OCTETS] >= MOST_NAME_OCTETS then
        last = 'g' .. serial
        cache[last], cache['n' .. last] = false, false -- Serial numbers are never used twice.
        link(current_queue, BEFORE, last, put(last, {false, false, 0, 0, now, 0}))
    end
    if current_group ~= last then write_names() end
    current_group = last
    local group = edit(last)
    local place = group[NAME_OCTETS]
    new_names[#new_names + 1] = pack('>Hc0', #field, field)
    group[LIVE], group[LAST_BEGAN], group[NAME_OCTETS] = group[LIVE] + 1, now, place + 2 + #field
    return last, pack('>H', place)
end

local function leave_queue(message)
    local field = message[BEFORE]
    if not field or byte(field) == P then return unlink(state.format_1_queue, BEFORE, message) end
    local group = edit(field)
    group[LIVE] = group[LIVE] - 1
    if group[LIVE] > 0 then return end
    local owner
    for _, queue in ipairs(state.queues) do
        if queue[FIRST] == field or queue[LAST] == field then owner = queue end
    end
    unlink(owner, BEFORE, group)
    put(field, false)
    put('n' .. field, false)
end

local function oldest_in(group_field)
    if group_field == current_group then write_names() end
    local names, place = get_string('n' .. group_field), get(group_field)[SKIPPED]
    while place < #names do
        local field = unpack_struct('>Hc0', names, place + 1)
        local message = get(field)
        -- A key is named twice if it has begun another message, which is at the later place.
        if message and message[BEFORE] == group_field and message[AFTER] == pack('>H', place) then return field end
        place = place + 2 + #field
        edit(group_field)[SKIPPED] = place
    end
end

local function oldest()
    local found = state.format_1_queue[FIRST]
    for _, queue in ipairs(state.queues) do
        local field = queue[FIRST] and oldest_in(queue[FIRST])
        if field and (not found or get(field)[BEGAN] < get(found)[BEGAN]) then found = field end
    end
    return found
end

-- Logs that wait

local function stop_waiting(key)
    local wait = get('w' .. key)
    if not wait then return end
    unlink(state.waits, BEFORE, wait)
    put('w' .. key, false)
end

local function start_waiting(key)
    stop_waiting(key)
    link(state.waits, BEFORE, 'w' .. key, put('w' .. key, {false, false, now}))
end

local function reply_with_log(key, kind)
    local message = get('p' .. key)
    reply(message[SERIAL], kind, bundle_of(message[SERIAL]))
end

-- Senders. Most have one message, and then their size is not kept up to date, since no limit needs it.

local function charge_sender(field, sender, size)
    sender[HELD] = sender[HELD] + size
    state.heavy[field] = sender[MESSAGES] > 1 and sender[HELD] > fair_share and sender[HELD] or nil
end

local function has_kin(message)
    return message[KIN] or message[KIN + 1]
end

local function remove(field, key, message)
    leave_queue(message)
    local whose = sender_field(key)
    if has_kin(message) then
        local sender = edit(whose)
        unlink(sender, KIN, message)
        sender[MESSAGES] = sender[MESSAGES] - 1
        charge_sender(whose, sender, -message[SIZE])
    else
        put(whose, false)
    end
    if not message[PRINTS] then stop_waiting(key) end
    put(field, false)
    state.pending = state.pending - 1
    state.used_bytes = state.used_bytes - message[SIZE]
end

local function close(field, closure)
    local message = get(field)
    remove(field, sub(field, 2), message)
    hand_over(message[SERIAL], message[PRINTS] and closure or LOG_CLOSED + closure, bundle_of(message[SERIAL]))
end

-- Gives the sender's record.
local function insert(field, key, bundle, prints, sent, has_history, flags)
    local serial, size, whose = next_serial(), #bundle + MESSAGE_OVERHEAD, sender_field(key)
    local stamp = sent > IMPOSSIBLE_TIME_STAMP and sent or 0
    local group, place = join_queue(field, serial)
    local message = put(field, {group, place, false, false, serial, now, size, prints, stamp, stamp, has_history, flags})
    put('b' .. serial, bundle)
    local sender = get(whose) and edit(whose)
    if sender then
        if sender[MESSAGES] == 1 then sender[HELD] = get(sender[FIRST])[SIZE] end
        link(sender, KIN, field, message)
        sender[MESSAGES] = sender[MESSAGES] + 1
        charge_sender(whose, sender, size)
    else
        sender = put(whose, {field, field, 1, size})
    end
    if not prints then start_waiting(key) end
    state.pending = state.pending + 1
    state.used_bytes = state.used_bytes + size
    return sender
end

local function extend(field, key, message, entries)
    local bundle_field = 'b' .. message[SERIAL]
    local bundle = put(bundle_field, bundle_from_any_format(get_string(bundle_field)) .. entries)
    changed[field] = changed[field] or true
    message[SIZE] = message[SIZE] + #entries
    state.used_bytes = state.used_bytes + #entries
    if has_kin(message) then charge_sender(sender_field(key), edit(sender_field(key)), #entries) end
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
            state.repeated = state.repeated + 1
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
    if byte(key, 3) == 1 then return hand_over_new(COMPLETE, key .. entry) end
    local message = get(field)
    local known, is_repeat, after_doubt, origin = false, false, false, false
    if not message or message[HAS_HISTORY] then known, is_repeat, after_doubt, origin = recall(key, fingerprint, sent) end
    if is_repeat or
        (state.first_memory ~= state.next_memory and sent ~= NO_TIME_STAMP and is_repeat_in_format_1(key, entry)) then
        state.repeated = state.repeated + 1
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
    local sender = insert(field, key, key .. entry, not doubtful and fingerprint, sent, known, flags)
    if sender[MESSAGES] > max_per_sender then close(sender[FIRST], SENDER_LIMIT) end
end

local function eviction_victim()
    local field, most = nil, 0
    for sender, size in pairs(state.heavy) do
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
    while steps > 0 and state.used_bytes > max_bytes do steps = steps - free_some() end
end

