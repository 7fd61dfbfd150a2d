-- One call to one partition of the Redis store. It follows rules.hpp and memory_shard.cpp; bundle.hpp has the layout
-- of a bundle, and docs/storage.md that of the fields.
--
-- A partition is a single hash, so that Redis moves, evicts and restores it whole. Fields are read into a cache and
-- written at the end, so a call that fails changes nothing.

local partition = KEYS[1]
local taker, token, action, version = unpack(ARGV, 1, 4)
local now, lowest_serial = tonumber(ARGV[5]), tonumber(ARGV[6])
local max_age, max_bytes = tonumber(ARGV[7]), tonumber(ARGV[8])
local fair_share, max_per_sender = tonumber(ARGV[9]), tonumber(ARGV[10])
local confirm_within, max_unconfirmed, batch_size = tonumber(ARGV[11]), tonumber(ARGV[12]), tonumber(ARGV[13])
local FIRST_ITEM = 14

local COMPLETE, EXPIRED, REFERENCE_REUSED, SENDER_LIMIT, MEMORY_LIMIT, DRAINED = 0, 1, 2, 3, 4, 5
local COUNTER_OF = {[COMPLETE] = 'completed', [EXPIRED] = 'expired', [REFERENCE_REUSED] = 'superseded',
                    [SENDER_LIMIT] = 'evicted', [MEMORY_LIMIT] = 'evicted'}
local COUNTERS = {'pending', 'used_bytes', 'unconfirmed', 'completed', 'repeated', 'expired', 'evicted', 'superseded'}
local NO_TIME_STAMP, IMPOSSIBLE_TIME_STAMP = 0, 1
local ENTRY_HEAD, DETAILS_LENGTH = 9, 2
-- Roughly what Redis spends on a pending message beside its bundle, and on a fingerprint.
local MESSAGE_OVERHEAD, FINGERPRINT_COST = 640, 128

local stored_version = redis.call('HGET', partition, 'version')
if stored_version and stored_version ~= version then
    return redis.error_reply('INCOMPATIBLE the store has format version ' .. stored_version ..
                             ' and this release knows only ' .. version)
elseif not stored_version and redis.call('EXISTS', partition) == 1 then
    return redis.error_reply('INCOMPATIBLE the key ' .. partition .. ' is not part of a reassembly store')
end

-- Fields: `false` stands for one that is absent.

local cache, changed = {}, {}

local function get(field)
    if cache[field] == nil then
        local packed = redis.call('HGET', partition, field)
        cache[field] = packed and cmsgpack.unpack(packed)
    end
    return cache[field]
end

local function put(field, value)
    cache[field], changed[field] = value, true
    return value
end

local function edit(field)
    return put(field, get(field))
end

local function call_in_chunks(command, words)
    local chunk = 1000
    for first = 1, #words, chunk do
        redis.call(command, partition, unpack(words, first, math.min(first + chunk - 1, #words)))
    end
end

local function save()
    -- Out of memory, Redis refuses a script whose first write may grow the data. Only adding should be refused.
    local written, deleted = {'version', version}, {''}
    for field in pairs(changed) do
        if cache[field] then
            written[#written + 1] = field
            written[#written + 1] = cmsgpack.pack(cache[field])
        else
            deleted[#deleted + 1] = field
        end
    end
    if action ~= 'add' then call_in_chunks('HDEL', deleted) end
    call_in_chunks('HSET', written)
    if action == 'add' then call_in_chunks('HDEL', deleted) end
end

local function numbered(kind, number)
    return string.format('%s%.0f', kind, number)
end

-- Lists: a list is {first, last}, and each member has {before, after} under the name of the chain.

local function link(list, chain, field)
    edit(field)[chain] = {before = list.last}
    if list.last then edit(list.last)[chain].after = field else list.first = field end
    list.last = field
end

local function unlink(list, chain, field)
    local place = get(field)[chain]
    if place.before then edit(place.before)[chain].after = place.after else list.first = place.after end
    if place.after then edit(place.after)[chain].before = place.before else list.last = place.before end
end

local state = get('state')
if not state then
    state = {serial = 0, by_age = {}, takers = {}, heavy = {}, first_memory = 0, next_memory = 0}
    for _, counter in ipairs(COUNTERS) do state[counter] = 0 end
end

local function count(counter, amount)
    state[counter] = state[counter] + amount
    put('state', state)
end

local function next_serial()
    state.serial = math.max(state.serial, lowest_serial) + 1
    return state.serial
end

-- Bundles

local function key_of(bundle)
    return bundle:sub(1, 2 + struct.unpack('>H', bundle))
end

local function sender_field(key)
    return 's' .. key:sub(5, 4 + key:byte(4))
end

local function entries_of(bundle, key)
    local entries, at = {}, #key + 1
    while at <= #bundle do
        local details_size, content_size, number, sent = struct.unpack('>HHBI4', bundle, at)
        local details = at + ENTRY_HEAD + content_size
        entries[#entries + 1] = {number = number, sent = sent, bundle = bundle, first = at, last = details - 1}
        at = details + details_size
    end
    return entries
end

local function content_of(entry)
    return entry.bundle:sub(entry.first + ENTRY_HEAD, entry.last)
end

-- The memory of whole messages

local function fingerprint(text)
    return 'f' .. redis.sha1hex(text):sub(1, 24)
end

local function fingerprint_of(key, entry)
    return entry.sent ~= NO_TIME_STAMP and fingerprint(key .. entry.bundle:sub(entry.first + DETAILS_LENGTH, entry.last))
end

local function too_old(since)
    return now - since > max_age
end

local function is_remembered(mark)
    local completed = mark and get(mark)
    return completed and not too_old(completed)
end

local function remember(marks)
    if #marks == 0 then return end
    for _, mark in ipairs(marks) do put(mark, now) end
    put(numbered('r', state.next_memory), {now, marks})
    count('next_memory', 1)
    count('used_bytes', (#marks + 1) * FINGERPRINT_COST)
end

local function forget_earliest(only_if_expired)
    if state.first_memory == state.next_memory then return false end
    local field = numbered('r', state.first_memory)
    local completed, marks = unpack(get(field))
    if only_if_expired and not too_old(completed) then return false end
    for _, mark in ipairs(marks) do
        if get(mark) == completed then put(mark, false) end
    end
    put(field, false)
    count('first_memory', 1)
    count('used_bytes', -(#marks + 1) * FINGERPRINT_COST)
    return true
end

-- Redis serves nobody else meanwhile, so a long backlog is spread over many calls.
local function forget_expired()
    for _ = 1, batch_size + #ARGV do
        if not forget_earliest(true) then return end
    end
end

-- Messages that have been handed over

local out = {}

local function room_to_hand_over()
    return #out < batch_size
end

local function offer(field, bundle)
    local message = edit(field)
    message.taker, message.offered = taker, now
    state.takers[taker] = state.takers[taker] or {}
    link(state.takers[taker], 'taken', field)
    count('unconfirmed', 1)
    out[#out + 1] = {message.serial, message.closure, bundle}
end

local function withdraw(field)
    local holder = get(field).taker
    unlink(state.takers[holder], 'taken', field)
    if not state.takers[holder].first then state.takers[holder] = nil end
    count('unconfirmed', -1)
end

local function hand_over(serial, closure, bundle)
    local field = numbered('u', serial)
    put(field, {serial = serial, closure = closure})
    offer(field, put(numbered('b', serial), bundle))
    if COUNTER_OF[closure] then count(COUNTER_OF[closure], 1) end
end

-- A taker listens on the channel of its own name for as long as it lives. One that may not has no name.
local function is_alive(name)
    if name == '' then return true end
    local reply = redis.pcall('PUBSUB', 'NUMSUB', name)
    return reply[2] ~= 0
end

local function take_abandoned()
    local names = {}
    for name in pairs(state.takers) do names[#names + 1] = name end
    for _, name in ipairs(names) do
        local list, alive = state.takers[name], is_alive(name)
        local last = list.last
        while list.first and room_to_hand_over() do
            local field = list.first
            if alive and now - get(field).offered <= confirm_within then break end
            withdraw(field)
            offer(field, get(numbered('b', get(field).serial)))
            if field == last then break end
        end
    end
end

-- Pending messages

local function charge(sender, messages, size)
    local holding = edit(sender)
    holding.messages, holding.size = holding.messages + messages, holding.size + size
    state.heavy[sender] = holding.messages > 1 and holding.size > fair_share and holding.size or nil
    if holding.messages == 0 then put(sender, false) end
    count('pending', messages)
    count('used_bytes', size)
end

local function close(field, closure)
    local serial = get(field).serial
    local bundle = get(numbered('b', serial))
    local sender = sender_field(key_of(bundle))
    unlink(state.by_age, 'age', field)
    unlink(edit(sender), 'kin', field)
    put(field, false)
    charge(sender, -1, -(#bundle + MESSAGE_OVERHEAD))
    hand_over(serial, closure, bundle)
end

local function begin(field, key, segment)
    local serial, sender = next_serial(), sender_field(key)
    local holding = put(sender, get(sender) or {messages = 0, size = 0})
    put(field, {serial = serial, began = now})
    put(numbered('b', serial), segment)
    link(state.by_age, 'age', field)
    link(holding, 'kin', field)
    charge(sender, 1, #segment + MESSAGE_OVERHEAD)
    if holding.messages > max_per_sender then close(holding.first, SENDER_LIMIT) end
end

local function compare(held, entry)
    local repeats = false
    for _, earlier in ipairs(held) do
        local dated = math.min(earlier.sent, entry.sent) > IMPOSSIBLE_TIME_STAMP
        if dated and math.abs(earlier.sent - entry.sent) * 1000 > max_age then
            return 'clashes'
        elseif earlier.number == entry.number then
            if content_of(earlier) ~= content_of(entry) then return 'clashes' end
            repeats = true
        end
    end
    return repeats and 'repeats' or 'joins'
end

local function complete(field, key, entries)
    local marks = {}
    for _, entry in ipairs(entries) do marks[#marks + 1] = entry.mark or fingerprint_of(key, entry) or nil end
    remember(marks)
    close(field, COMPLETE)
end

local function add(segment)
    local key = key_of(segment)
    local total = key:byte(3)
    if total == 1 then return hand_over(next_serial(), COMPLETE, segment) end
    local entry = entries_of(segment, key)[1]
    entry.mark = fingerprint_of(key, entry)
    if is_remembered(entry.mark) then return count('repeated', 1) end

    local field = 'p' .. key
    local message = get(field)
    if message and too_old(message.began) then
        close(field, EXPIRED)
    elseif message then
        local bundle_field = numbered('b', message.serial)
        local held = entries_of(get(bundle_field), key)
        local verdict = compare(held, entry)
        if verdict == 'repeats' then return count('repeated', 1) end
        if verdict == 'joins' then
            put(bundle_field, get(bundle_field) .. segment:sub(#key + 1))
            charge(sender_field(key), 0, #segment - #key)
            held[#held + 1] = entry
            if #held == total then complete(field, key, held) end
            return
        end
        close(field, REFERENCE_REUSED)
    end
    begin(field, key, segment)
end

local function first_to_give_way()
    local field, most = state.by_age.first, 0
    for sender, size in pairs(state.heavy) do
        if size > most then field, most = get(sender).first, size end
    end
    return field
end

local function make_room()
    while state.used_bytes > max_bytes do
        if not forget_earliest(false) then close(first_to_give_way(), MEMORY_LIMIT) end
    end
end

-- The calls

local actions = {}

function actions.add()
    -- The token is the same when a caller that had no answer tries again.
    local call = fingerprint(token)
    if get(call) then return end
    if state.unconfirmed >= max_unconfirmed then
        return 'FULL too many messages wait to be confirmed (max_unconfirmed)'
    end
    forget_expired()
    for item = FIRST_ITEM, #ARGV do
        add(ARGV[item])
        make_room()
    end
    remember({call})
    while state.used_bytes > max_bytes and forget_earliest(false) do end
end

function actions.collect()
    take_abandoned()
    forget_expired()
    while state.by_age.first and room_to_hand_over() and too_old(get(state.by_age.first).began) do
        close(state.by_age.first, EXPIRED)
    end
end

function actions.drain()
    while state.by_age.first and room_to_hand_over() do close(state.by_age.first, DRAINED) end
end

function actions.confirm()
    for item = FIRST_ITEM, #ARGV do
        local field = 'u' .. ARGV[item]
        if get(field) then
            withdraw(field)
            put(field, false)
            put('b' .. ARGV[item], false)
        end
    end
end

function actions.counters()
    for index, counter in ipairs(COUNTERS) do out[index] = state[counter] end
end

local refusal = actions[action]()
if refusal then return redis.error_reply(refusal) end
if next(changed) then save() end
return out
