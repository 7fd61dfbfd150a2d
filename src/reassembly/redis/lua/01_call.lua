-- One call to one partition of the Redis store. join_script.py joins the files of this folder, in order, into one
-- script. docs/reference/storage.md lists the fields.
--
-- Redis runs the script from the top in every call, and making its functions costs more than storing a segment does.
-- So the two common actions, `confirm` and `add`, each return as soon as all that they need has been defined.

local partition = KEYS[1]
local taker, token, finished_token, action = ARGV[1], ARGV[2], ARGV[3], ARGV[4]
local FIRST_ITEM = 6

local call, pack, unpack_struct = redis.call, struct.pack, struct.unpack
local encode, decode = cmsgpack.pack, cmsgpack.unpack
local sub, byte, find = string.sub, string.byte, string.find

local version, now, lowest_serial, max_age, max_bytes, fair_share, max_per_sender, confirm_within, max_unconfirmed,
    batch_size, repeat_window, repeat_wait = unpack_struct('>Bc0ddddddddddd', ARGV[5])

local COMPLETE, EXPIRED, REFERENCE_REUSED, SENDER_LIMIT, MEMORY_LIMIT, DRAINED = 0, 1, 2, 3, 4, 5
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

-- The record of the first item is read together with the state, which saves a command in a call with one item.
local first_field = (action == 'add' and 'p' or 'u') .. (ARGV[FIRST_ITEM] or '')
local stored_version, packed_state, first_record = unpack(call('HMGET', partition, 'version', 'state', first_field))
if stored_version and stored_version ~= version and stored_version ~= '1' then
    return redis.error_reply('INCOMPATIBLE the store has format version ' .. stored_version ..
                             ' and this release knows only up to ' .. version)
elseif not stored_version and call('EXISTS', partition) == 1 then
    return redis.error_reply('INCOMPATIBLE the key ' .. partition .. ' is not part of a reassembly store')
end

local out = {} -- The reply

