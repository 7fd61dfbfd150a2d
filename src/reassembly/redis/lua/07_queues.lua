-- Queues by age, as rules.hpp explains them. A queue is a list of groups, and a group names messages that began one
-- after another. Removing a message only lowers its group's count, which spares reading and writing two neighbours.
-- A message has its group in the slot BEFORE and its place there in AFTER. One from format 1 is in a linked list.

local LIVE, SKIPPED, LAST_BEGAN, NAME_OCTETS = 3, 4, 5, 6
local MOST_NAME_OCTETS, AGE_QUEUES, CLOCK_TOLERANCE = 768, 4, 1000

-- The group that a message joins if it begins now. A new group is named after the serial number of its first message.
local function open_group(serial)
    local queues, queue = part(QUEUES), nil
    for index = 1, AGE_QUEUES do
        queue = queues[index] or {false, false}
        queues[index] = queue
        if not queue[LAST] or get(queue[LAST])[LAST_BEGAN] <= now + CLOCK_TOLERANCE then break end
    end
    if queue[LAST] and get(queue[LAST])[NAME_OCTETS] < MOST_NAME_OCTETS then return queue[LAST] end
    local field = 'g' .. serial
    cache[field], cache['n' .. field] = false, false -- Serial numbers are never used twice.
    link(queue, BEFORE, field, put(field, {false, false, 0, 0, now, 0}))
    return field
end

-- The field and the record of each message that this call has begun, and that is in no group yet. Many are finished
-- within the call, so they join their groups as late as they can.
local begun = {}

local function queue_begun()
    local group_field, group, names
    for at = 1, #begun, 2 do
        local field, message = begun[at], begun[at + 1]
        begun[at], begun[at + 1] = nil, nil
        if cache[field] == message then
            if not group or group[NAME_OCTETS] >= MOST_NAME_OCTETS then
                if group then put('n' .. group_field, table.concat(names)) end
                group_field = open_group(message[SERIAL])
                group, names = edit(group_field), {get_string('n' .. group_field) or ''}
            end
            local place = group[NAME_OCTETS]
            message[BEFORE], message[AFTER] = group_field, pack('>H', place)
            names[#names + 1] = pack('>Hc0', #field, field)
            group[LIVE], group[LAST_BEGAN], group[NAME_OCTETS] = group[LIVE] + 1, now, place + 2 + #field
        end
    end
    if group then put('n' .. group_field, table.concat(names)) end
end

local function leave_queue(message)
    local field = message[BEFORE]
    if field == nil then return end -- It is among the begun.
    if not field or byte(field) == LETTER_P then return unlink(part(FORMAT_1_QUEUE), BEFORE, message) end
    local group = edit(field)
    group[LIVE] = group[LIVE] - 1
    if group[LIVE] > 0 then return end
    local owner
    for _, queue in ipairs(part(QUEUES)) do
        if queue[FIRST] == field or queue[LAST] == field then owner = queue end
    end
    unlink(owner, BEFORE, group)
    put(field, false)
    put('n' .. field, false)
end

local function oldest_in(group_field)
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
    queue_begun()
    local found = part(FORMAT_1_QUEUE)[FIRST]
    for _, queue in ipairs(part(QUEUES)) do
        local field = queue[FIRST] and oldest_in(queue[FIRST])
        if field and (not found or get(field)[BEGAN] < get(found)[BEGAN]) then found = field end
    end
    return found
end

