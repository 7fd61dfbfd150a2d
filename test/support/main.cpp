// Runs the Boost.Test cases and reports each in the Test Anything Protocol, so that Meson counts cases and skips.
#include <iostream>

#include <boost/test/results_collector.hpp>
#include <boost/test/tree/observer.hpp>
#include <boost/test/unit_test.hpp>

namespace {

namespace unit = boost::unit_test;

class tap_reporter : public unit::test_observer {
public:
    void test_unit_finish(const unit::test_unit& test, unsigned long /*microseconds*/) override {
        if (test.p_type != unit::TUT_CASE) return;
        const bool passed = unit::results_collector.results(test.p_id).passed();
        std::cout << (passed ? "ok " : "not ok ") << ++count_ << ' ' << test.p_name.get() << '\n';
    }
    void test_unit_skipped(const unit::test_unit& test, unit::const_string reason) override {
        if (reason == "disabled") return;  // left out by --run_test
        std::cout << "ok " << ++count_ << ' ' << test.p_name.get() << " # SKIP " << reason << '\n';
    }
    void test_finish() override { std::cout << "1.." << count_ << '\n'; }

private:
    int count_ = 0;
};

bool start() {
    static tap_reporter reporter;
    unit::framework::register_observer(reporter);
    unit::unit_test_log.set_stream(std::cerr);
    return true;
}

}  // namespace

int main(int count, char** arguments) { return unit::unit_test_main(start, count, arguments); }
