import emskit

pdus = emskit.submit("Meet here", to="+447700900123", attach=["map.svg"])
inbox = emskit.Reassembler()  # or store="sqlite:pending.db"
for pdu in pdus:
    print(pdu.hex().upper())  # ready for a modem
    if message := inbox.add(pdu.hex()):  # hex or bytes; the direction is guessed unless given
        print(message.text, message.objects[0].to_svg())
