#include <mutex>

#include <emskit/reassembly/sqlite_store.hpp>

#include "core/standard_descriptors.hpp"
#include "core/try.hpp"
#include "reassembly/sqlite/schema.hpp"
#include "reassembly/sqlite/transaction.hpp"

namespace emskit::sqlite {
namespace {

class sqlite_store final : public store {
public:
    sqlite_store(const std::string& path, const sqlite_options& options)
        : options_(options), file_(path, options.durability.timeout) {}

    result<void> open() {
        EMSKIT_TRY(const std::uint64_t seed, set_up(file_, options_));
        hash_ = reassembly::keyed_hash(seed);
        return takers_.announce(file_.file_name() + "-takers");
    }

    result<std::vector<stored_message>> add(std::span<const byte_view> segments, instant now) override {
        EMSKIT_CHECK(reassembly::check_segments(segments));
        return transact(now, [&](transaction& work) { work.add(segments); });
    }

    result<std::vector<stored_message>> collect(instant now) override {
        return transact(now, [](transaction& work) { work.collect(); });
    }

    result<std::vector<stored_message>> flush(instant input_began, instant now) override {
        return transact(now, [&](transaction& work) { work.flush(reassembly::to_moment(input_began)); });
    }

    result<std::vector<stored_message>> drain(instant now) override {
        return transact(now, [](transaction& work) { work.drain(); });
    }

    result<void> confirm(std::span<const message_id> ids) override {
        EMSKIT_CHECK(transact(instant{}, [&](transaction& work) {
            for (const message_id id : ids) work.confirm(id);
        }));
        return {};
    }

    result<reassembly_counters> counters() override {
        const std::scoped_lock lock(mutex_);
        check_version(file_);
        const reassembly_counters counted = read_counters(file_);
        EMSKIT_CHECK(file_.finish());
        return counted;
    }

    [[nodiscard]] bool durable() const noexcept override { return true; }

private:
    template <class Steps>
    result<std::vector<stored_message>> transact(instant now, Steps steps) {
        const std::scoped_lock lock(mutex_);
        transaction work({file_, takers_, options_, hash_}, now);
        steps(work);
        return work.commit();
    }

    std::mutex mutex_;
    sqlite_options options_;
    database file_;
    liveness takers_;
    reassembly::keyed_hash hash_{0};
};

}  // namespace
}  // namespace emskit::sqlite

namespace emskit {

result<std::unique_ptr<store>> open_sqlite_store(const std::string& path, const sqlite_options& options) {
    const standard_descriptor_guard guard;
    auto opened = std::make_unique<sqlite::sqlite_store>(path, options);
    EMSKIT_CHECK(opened->open());
    return std::unique_ptr<store>(std::move(opened));
}

}  // namespace emskit
