-- A partition is a single hash, so that Redis moves, evicts and restores it whole. Fields are read into a cache and
-- written at the end, so a call that fails changes nothing. In the cache a table is a record, a string is stored as it
-- is, and `false` is a field that is absent.

local cache, changed = {}, {}
local CREATED = 1 -- In `changed`: the field is not in Redis, so it need not be deleted there.
local MOST_ARGUMENTS = 1000 -- Lua can pass only some thousands.

-- Nearly all records are of pending and unconfirmed messages, and `struct` is much quicker for them than MessagePack.
-- Such a record begins with an octet that begins no MessagePack array or map. An empty string stands for `false`.
local PENDING_TAG, PENDING_LAYOUT = 1, '>BHc0Hc0Hc0Hc0Bc0dI4Hc0I4I4BB'
local UNCONFIRMED_TAG, UNCONFIRMED_LAYOUT = 2, '>BBc0Bc0BHc0d'

local function record_from(packed)
    local tag = byte(packed)
    if tag == PENDING_TAG then
        local _, before, after, kin_before, kin_after, serial, began, size, prints, earliest, latest, has_history, flags =
            unpack_struct(PENDING_LAYOUT, packed)
        return {before ~= '' and before, after ~= '' and after, kin_before ~= '' and kin_before,
                kin_after ~= '' and kin_after, serial, began, size, prints ~= '' and prints, earliest, latest,
                has_history == 1, flags}
    elseif tag == UNCONFIRMED_TAG then
        local _, before, after, closure, holder, offered = unpack_struct(UNCONFIRMED_LAYOUT, packed)
        return {before ~= '' and before, after ~= '' and after, closure, holder, offered}
    end
    local record = decode(packed)
    return record[1] == nil and record_from_format_1(record) or record
end

local P, U = byte('pu', 1, 2)

local function record_to_string(field, record)
    local kind = byte(field)
    if kind ~= P and kind ~= U then return encode(record) end
    local before, after = record[BEFORE] or '', record[AFTER] or ''
    if kind == U then
        return pack(UNCONFIRMED_LAYOUT, UNCONFIRMED_TAG, #before, before, #after, after, record[CLOSURE],
                    #record[TAKER], record[TAKER], record[OFFERED])
    end
    local kin_before, kin_after, prints = record[KIN] or '', record[KIN + 1] or '', record[PRINTS] or ''
    return pack(PENDING_LAYOUT, PENDING_TAG, #before, before, #after, after, #kin_before, kin_before, #kin_after,
                kin_after, #record[SERIAL], record[SERIAL], record[BEGAN], record[SIZE], #prints, prints,
                record[EARLIEST], record[LATEST], record[HAS_HISTORY] and 1 or 0, record[FLAGS])
end

local function get(field)
    local record = cache[field]
    if record == nil then
        local packed = call('HGET', partition, field)
        record = packed and record_from(packed)
        cache[field] = record
    end
    return record
end

local function get_string(field)
    local value = cache[field]
    if value == nil then
        value = call('HGET', partition, field)
        cache[field] = value
    end
    return value
end

-- One command for many fields costs far less than one for each. `convert` is `record_from`, or nil for strings.
local function prefetch(fields, convert)
    for first = 1, #fields, MOST_ARGUMENTS do
        local values = call('HMGET', partition, unpack(fields, first, math.min(first + MOST_ARGUMENTS - 1, #fields)))
        for index = 1, #values do
            local field, value = fields[first + index - 1], values[index]
            if cache[field] == nil then cache[field] = value and convert and convert(value) or value end
        end
    end
end

local function put(field, value)
    local mark = changed[field]
    if not value then
        changed[field] = mark ~= CREATED or nil
    elseif not mark then
        changed[field] = cache[field] == false and CREATED or true
    end
    cache[field] = value
    return value
end

local function edit(field)
    if not changed[field] then changed[field] = true end
    return cache[field] or get(field)
end

local function call_in_chunks(command, words, count)
    for first = 1, count, MOST_ARGUMENTS do
        call(command, partition, unpack(words, first, math.min(first + MOST_ARGUMENTS - 1, count)))
    end
end

local function save()
    local written, deleted = {'version', version, 'state', encode(state)}, {''}
    local writes, deletions = #written, #deleted
    for field in pairs(changed) do
        local value = cache[field]
        if value then
            written[writes + 1] = field
            written[writes + 2] = type(value) == 'table' and record_to_string(field, value) or value
            writes = writes + 2
        else
            deletions = deletions + 1
            deleted[deletions] = field
        end
    end
    -- Out of memory, Redis refuses a script whose first write may grow the data. Only adding should be refused.
    if action ~= 'add' then call_in_chunks('HDEL', deleted, deletions) end
    call_in_chunks('HSET', written, writes)
    if action == 'add' then call_in_chunks('HDEL', deleted, deletions) end
end

-- Doubly linked lists. A list has the fields of its FIRST and LAST records. A record has its neighbours' fields in the
-- slot `links` and the one after it.

local function link(list, links, field, record)
    local last = list[LAST]
    record[links], record[links + 1] = last, false
    if last then edit(last)[links + 1] = field else list[FIRST] = field end
    list[LAST] = field
end

-- `list` is used only if the record is at one of its ends.
local function unlink(list, links, record)
    local before, after = record[links], record[links + 1]
    if before then edit(before)[links + 1] = after else list[FIRST] = after end
    if after then edit(after)[links] = before else list[LAST] = before end
end

-- The first is much quicker, but a 32-bit server has too few bits for it.
local DECIMAL = #string.format('%d', 2 ^ 40) > #tostring(2 ^ 32) + 1 and '%d' or '%.0f'

local function numbered(kind, number)
    return kind .. string.format(DECIMAL, number)
end

local function next_serial()
    state.serial = (state.serial > lowest_serial and state.serial or lowest_serial) + 1
    return string.format(DECIMAL, state.serial)
end

