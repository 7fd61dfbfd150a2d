-- One call to one partition of the Redis store. The files of this folder are joined, in order, into one script.
-- docs/reference/storage.md has the layout of the fields.

local partition = KEYS[1]
local taker, token, finished_token, action, version = unpack(ARGV, 1, 5)
local now, lowest_serial = tonumber(ARGV[6]), tonumber(ARGV[7])
local max_age, max_bytes = tonumber(ARGV[8]), tonumber(ARGV[9])
local fair_share, max_per_sender = tonumber(ARGV[10]), tonumber(ARGV[11])
local confirm_within, max_unconfirmed, batch_size = tonumber(ARGV[12]), tonumber(ARGV[13]), tonumber(ARGV[14])
local repeat_window, repeat_wait = tonumber(ARGV[15]), tonumber(ARGV[16])
local FIRST_ITEM = 17

local call, pack, unpack_struct = redis.call, struct.pack, struct.unpack
local encode, decode = cmsgpack.pack, cmsgpack.unpack
local sub, byte, find, abs = string.sub, string.byte, string.find, math.abs

local COMPLETE, EXPIRED, REFERENCE_REUSED, SENDER_LIMIT, MEMORY_LIMIT, DRAINED = 0, 1, 2, 3, 4, 5
local COUNTER_OF = {[COMPLETE] = 'completed', [EXPIRED] = 'expired', [REFERENCE_REUSED] = 'superseded',
                    [SENDER_LIMIT] = 'evicted', [MEMORY_LIMIT] = 'evicted'}
local COUNTERS = {'pending', 'used_bytes', 'unconfirmed', 'completed', 'repeated', 'expired', 'evicted', 'superseded'}
local DOUBTFUL, MAY_BE_MIXED, IN_COPY, FOLLOWS_DOUBT = 1, 2, 4, 8 -- The flags of notes
local NO_TIME_STAMP, IMPOSSIBLE_TIME_STAMP = 0, 1
-- Roughly what Redis spends on a pending message beside its bundle, and on a field beside its name and value.
local MESSAGE_OVERHEAD, FIELD_OVERHEAD = 480, 64

-- In a reply, what stands in place of a closure for a log that the caller must resolve. protocol.hpp has the same.
local LOG_WAITS, LOG_UNLESS_IN_ORDER, LOG_IS_DUE, LOG_CLOSED = 64, 65, 66, 128

-- Records are arrays, and these name their slots. `false` stands for no neighbour.
local BEFORE, AFTER = 1, 2 -- In every record that is in a list
local KIN, SERIAL, BEGAN, SIZE, PRINTS, EARLIEST, LATEST, HAS_HISTORY, FLAGS = 3, 5, 6, 7, 8, 9, 10, 11, 12 -- Pending
local CLOSURE, TAKER, OFFERED = 3, 4, 5 -- Unconfirmed
local SINCE = 3 -- Waits and tokens
local FIRST, LAST = 1, 2 -- Lists
local MESSAGES, HELD = 3, 4 -- Senders, which are lists too

local stored_version, packed_state = unpack(call('HMGET', partition, 'version', 'state'))
if stored_version and stored_version ~= version and stored_version ~= '1' then
    return redis.error_reply('INCOMPATIBLE the store has format version ' .. stored_version ..
                             ' and this release knows only up to ' .. version)
elseif not stored_version and call('EXISTS', partition) == 1 then
    return redis.error_reply('INCOMPATIBLE the key ' .. partition .. ' is not part of a reassembly store')
end

local function too_old(since)
    return now - since > max_age
end

local function is_recent(since)
    return now - since < repeat_window and now - since <= max_age
end

