-- The history of finished messages, as history.hpp explains it. A key's latest message is in a `k` field, and each
-- segment of its earlier ones in an `e` field. Their names are queued in chunks, so that they are forgotten in order.
--
-- The caller makes each fingerprint: the segment's number (1), a digest (8), and the time that it was sent (4).

local PRINT_SIZE, DIGEST_END = 13, 9
-- The chunk that names the field, when the message was finished, and then for `k` the flags of its notes
-- and whether it has earlier messages, and for `e` its checksum.
local LATEST_HEAD, EARLIER_VALUE, FIRST_PRINT = '>I4dBB', '>I4dI4', 15
local CHUNK_FIELDS, CHUNK_NUMBERS = 32, 4294967296
local CHUNK_TIME, CHUNK_STAMPED, CHUNK_COST = 1, 2, 3 -- The names follow.
local FORMAT_1_FIELD_COST = 128

local function checksum_of(latest)
    local _, _, flags = unpack_struct(LATEST_HEAD, latest)
    local sum = flags % IN_COPY > 0 and 1 or 0
    for at = FIRST_PRINT, #latest, PRINT_SIZE do sum = sum + unpack_struct('>I4', latest, at + DIGEST_END - 4) end
    return sum % 2 ^ 32
end

local function earlier_match(field)
    local value = get_string(field)
    if not value then return end
    local _, completed, checksum = unpack_struct(EARLIER_VALUE, value)
    return completed, checksum
end

-- Gives whether the key is known, whether the segment is a repeat, whether it follows a doubt, and its origin.
local function recall(key, fingerprint, sent)
    local latest = get_string('k' .. key)
    if not latest then return false end
    local _, completed, flags, has_earlier = unpack_struct(LATEST_HEAD, latest)
    if too_old(completed) then return false end
    local stamped, content = sent ~= NO_TIME_STAMP, sub(fingerprint, 1, DIGEST_END)
    if stamped and find(latest, fingerprint, FIRST_PRINT, true) then return true, true end
    local origin = is_recent(completed) and find(latest, content, FIRST_PRINT, true) and checksum_of(latest)
    if has_earlier == 1 and stamped then
        local since = earlier_match('e' .. key .. fingerprint)
        if since and not too_old(since) then return true, true end
    end
    if has_earlier == 1 and not origin then
        local since, checksum = earlier_match('e' .. key .. content)
        origin = since and is_recent(since) and checksum
    end
    return true, false, flags > 0 and is_recent(completed), origin
end

local function is_repeat_in_format_1(key, entry)
    local details_size = unpack_struct('>H', entry)
    local packed = get_string('f' .. sub(redis.sha1hex(key .. sub(entry, 3, #entry - details_size)), 1, 24))
    return packed and not too_old(decode(packed))
end

local open_chunk

local function enqueue(field, value, stamped)
    if not open_chunk then
        open_chunk = put('q' .. format(decimal, state[NEXT_CHUNK]), {now, false, FIELD_OVERHEAD})
        state[NEXT_CHUNK] = state[NEXT_CHUNK] + 1
        state[USED_BYTES] = state[USED_BYTES] + FIELD_OVERHEAD
    end
    local cost = 2 * #field + #value + FIELD_OVERHEAD
    put(field, value)
    open_chunk[#open_chunk + 1] = field
    open_chunk[CHUNK_STAMPED] = open_chunk[CHUNK_STAMPED] or stamped
    open_chunk[CHUNK_COST] = open_chunk[CHUNK_COST] + cost
    state[USED_BYTES] = state[USED_BYTES] + cost
    if #open_chunk == CHUNK_COST + CHUNK_FIELDS then open_chunk = nil end
end

-- The number of the chunk that the next field will be in.
local function chunk_number()
    return (open_chunk and state[NEXT_CHUNK] - 1 or state[NEXT_CHUNK]) % CHUNK_NUMBERS
end

local function index_by_segments(key, latest)
    local _, completed = unpack_struct(LATEST_HEAD, latest)
    if too_old(completed) then return end
    local checksum = checksum_of(latest)
    local function index(name, stamped)
        enqueue('e' .. key .. name, pack(EARLIER_VALUE, chunk_number(), completed, checksum), stamped)
    end
    for at = FIRST_PRINT, #latest, PRINT_SIZE do
        if is_recent(completed) then index(sub(latest, at, at + DIGEST_END - 1), false) end
        if unpack_struct('>I4', latest, at + DIGEST_END) ~= NO_TIME_STAMP then index(sub(latest, at, at + PRINT_SIZE - 1), true) end
    end
end

local function remember(key, prints, flags, has_history)
    local field, stamped = 'k' .. key, false
    local earlier = has_history and get_string(field)
    if earlier then index_by_segments(key, earlier) end
    for at = 1, #prints, PRINT_SIZE do
        stamped = unpack_struct('>I4', prints, at + DIGEST_END) ~= NO_TIME_STAMP
        if stamped then break end
    end
    enqueue(field, pack(LATEST_HEAD, chunk_number(), now, flags, earlier and 1 or 0) .. prints, stamped)
end

local function is_stale(since, stamped)
    return (stamped and too_old(since)) or (not stamped and not is_recent(since)) or since - now > max_age
end

local function forget_in_format_1(only_if_stale)
    if state[FIRST_MEMORY] == state[NEXT_MEMORY] then return end
    local field = 'r' .. format(decimal, state[FIRST_MEMORY])
    local completed, names = unpack(decode(get_string(field)))
    if only_if_stale and not is_stale(completed, true) then return end
    for _, name in ipairs(names) do
        local packed = get_string(name)
        if packed and decode(packed) == completed then put(name, false) end
    end
    put(field, false)
    state[FIRST_MEMORY] = state[FIRST_MEMORY] + 1
    state[USED_BYTES] = state[USED_BYTES] - (#names + 1) * FORMAT_1_FIELD_COST
    return #names
end

-- Forgets the oldest chunk, and gives the number of its fields; or nil.
local function forget_earliest(only_if_stale)
    local forgotten = forget_in_format_1(only_if_stale)
    if forgotten or state[FIRST_CHUNK] == state[NEXT_CHUNK] then return forgotten end
    local field = 'q' .. format(decimal, state[FIRST_CHUNK])
    local chunk = get(field)
    if only_if_stale and not is_stale(chunk[CHUNK_TIME], chunk[CHUNK_STAMPED]) then return end
    local names, number = {unpack(chunk, CHUNK_COST + 1)}, state[FIRST_CHUNK] % CHUNK_NUMBERS
    prefetch(names, 0)
    for index = 1, #names do
        -- A later chunk may have taken the field over.
        local value = cache[names[index]]
        if value and unpack_struct('>I4', value) == number then put(names[index], false) end
    end
    put(field, false)
    if chunk == open_chunk then open_chunk = nil end
    state[FIRST_CHUNK] = state[FIRST_CHUNK] + 1
    state[USED_BYTES] = state[USED_BYTES] - chunk[CHUNK_COST]
    return #names
end

-- Redis serves nobody else meanwhile, so a long backlog is spread over many calls.
local function forget_stale(fields)
    while fields > 0 do
        local forgotten = forget_earliest(true)
        if not forgotten then
            state[HISTORY_CHECKED] = now
            return
        end
        fields = fields - forgotten
    end
end

