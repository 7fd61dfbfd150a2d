#include "core/bit_reader.hpp"
#include "core/bit_writer.hpp"
#include "core/byte_reader.hpp"
#include "core/byte_writer.hpp"
#include "support/support.hpp"

using namespace emskit;

BOOST_AUTO_TEST_CASE(byte_reader_keeps_its_first_error) {
    const bytes data{0x01, 0x2C, 0x07};
    byte_reader in(data, 10);
    BOOST_TEST(in.u16("position") == 300);
    BOOST_TEST(in.u16("length") == 0);
    BOOST_TEST(in.u8("type") == 0);
    BOOST_TEST(in.fault().field == "length");
    BOOST_TEST(in.fault().offset.value() == 12U);
}

BOOST_AUTO_TEST_CASE(byte_writer_counts_past_its_buffer) {
    bytes buffer(3);
    byte_writer out(buffer);
    out.u16(300);
    BOOST_TEST(out.fits());
    out.u16(0xFFFF);
    BOOST_TEST(!out.fits());
    BOOST_TEST(out.size() == 4U);
    BOOST_TEST(to_hex(buffer) == "012C00");
}

BOOST_AUTO_TEST_CASE(bits_are_read_most_significant_first) {
    const bytes data = test::hex("B7 FF FF FF FC");
    bit_reader in(data);
    BOOST_TEST(in.bits(3) == 5U);
    BOOST_TEST(in.signed_bits(3) == -3);
    BOOST_TEST(in.bits(0) == 0U);
    BOOST_TEST(in.bits(32) == 0xFFFFFFFFU);
    BOOST_TEST(in.ok());
    BOOST_TEST(in.bits(3) == 0U);
    BOOST_TEST(in.fault().code == errc::truncated);
    BOOST_TEST(in.fault().offset.value() == 38U);
}

BOOST_AUTO_TEST_CASE(bits_are_written_most_significant_first) {
    bit_writer out;
    out.bits(5, 3);
    out.signed_bits(-3, 3);
    out.bits(0xFFFFFFFF, 32);
    BOOST_TEST(to_hex(test::must(out.finish())) == "B7FFFFFFFC");
}

BOOST_AUTO_TEST_CASE(a_value_wider_than_its_field_is_refused) {
    bit_writer unsigned_out;
    unsigned_out.bits(8, 3);
    BOOST_TEST(test::refusal(unsigned_out.finish()).code == errc::does_not_fit);
    bit_writer signed_out;
    signed_out.signed_bits(-4, 3);
    BOOST_TEST(signed_out.ok());
    signed_out.signed_bits(4, 3);
    BOOST_TEST(!signed_out.ok());
}
