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
local LETTER_P, LETTER_U = 112, 117

-- Format 1 kept its records as maps. Each is converted when it is first read, so no call converts a whole store.
local FORMAT_1_MESSAGE_OVERHEAD = 640

local function record_from_format_1(old)
    if old.messages then return {old.first or false, old.last or false, old.messages, old.size} end
    if old.taken then
        return {old.taken.before or false, old.taken.after or false, old.closure, old.taker, old.offered}
    end
    -- It has no fingerprints, so it becomes a log for the caller to resolve. It stays charged as format 1 charged it.
    local serial = string.format('%.0f', old.serial)
    local size = #decode(call('HGET', partition, 'b' .. serial)) + FORMAT_1_MESSAGE_OVERHEAD
    return {old.age.before or false, old.age.after or false, old.kin.before or false, old.kin.after or false,
            serial, old.began, size, false, 0, 0, true, 0}
end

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
    elseif tag == LETTER_P then
        return packed -- A sender in the short form
    end
    local record = decode(packed)
    return record[1] == nil and record_from_format_1(record) or record
end

local function record_to_string(field, record)
    local kind = byte(field)
    if kind ~= LETTER_P and kind ~= LETTER_U then return encode(record) end
    local before, after = record[BEFORE] or '', record[AFTER] or ''
    if kind == LETTER_U then
        return pack(UNCONFIRMED_LAYOUT, UNCONFIRMED_TAG, #before, before, #after, after, record[CLOSURE],
                    #record[TAKER], record[TAKER], record[OFFERED])
    end
    local kin_before, kin_after, prints = record[KIN] or '', record[KIN + 1] or '', record[PRINTS] or ''
    return pack(PENDING_LAYOUT, PENDING_TAG, #before, before, #after, after, #kin_before, kin_before, #kin_after,
                kin_after, #record[SERIAL], record[SERIAL], record[BEGAN], record[SIZE], #prints, prints,
                record[EARLIEST], record[LATEST], record[HAS_HISTORY] and 1 or 0, record[FLAGS])
end

cache[first_field] = first_record and record_from(first_record)

local function get(field)
    local record = cache[field]
    if record == nil then
        local packed = call('HGET', partition, field)
        record = packed and record_from(packed)
        cache[field] = record
    end
    return record
end

-- One command for many fields costs far less than one for each. The first `records` are records, and the rest strings.
local function prefetch(fields, records)
    local count = #fields
    for first = 1, count, MOST_ARGUMENTS do
        local last = first + MOST_ARGUMENTS - 1
        local values = call('HMGET', partition, unpack(fields, first, last < count and last or count))
        for index = first, first + #values - 1 do
            local field, value = fields[index], values[index - first + 1]
            if cache[field] == nil then cache[field] = value and index <= records and record_from(value) or value end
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
        local last = first + MOST_ARGUMENTS - 1
        call(command, partition, unpack(words, first, last < count and last or count))
    end
end

local function save()
    local written, deleted = {'state', state_to_string(), 'version', version}, {''}
    local writes, deletions = stored_version == version and 2 or 4, 0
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
    -- Out of memory, Redis refuses a script whose first write may grow the data. Only adding should be refused, so
    -- the other actions delete first, if only the field that has no name.
    if action ~= 'add' then call_in_chunks('HDEL', deleted, deletions > 0 and deletions or 1) end
    call_in_chunks('HSET', written, writes)
    if action == 'add' then call_in_chunks('HDEL', deleted, deletions) end
end

-- Doubly linked lists. A list has the fields of its FIRST and LAST records. A record has its neighbours' fields in the
-- slot `links` and the one after it. `list` is used only if the record is at one of its ends.
local function unlink(list, links, record)
    local before, after = record[links], record[links + 1]
    if before then edit(before)[links + 1] = after else list[FIRST] = after end
    if after then edit(after)[links] = before else list[LAST] = before end
end

