// The least that a Gammu program can do with a file of hex PDUs: print the sender and the text of each.
#include <array>
#include <cstdio>
#include <cstring>

#include <gammu.h>

int main() {
    static GSM_SMSMessage message;
    std::array<char, 1024> line{}, sender{}, text{};
    std::array<unsigned char, 512> octets{};
    while (std::fgets(line.data(), line.size(), stdin) != nullptr) {
        const std::size_t digits = std::strcspn(line.data(), "\r\n");
        DecodeHexBin(octets.data(), reinterpret_cast<const unsigned char*>(line.data()), digits);
        std::size_t end = 0;
        if (GSM_DecodePDUFrame(GSM_GetGlobalDebug(), &message, octets.data(), digits / 2, &end, TRUE) != ERR_NONE)
            return 1;
        EncodeUTF8(sender.data(), message.Number);
        EncodeUTF8(text.data(), message.Text);
        std::printf("%s %s\n", sender.data(), text.data());
    }
}
