# An SMSC made of Net::SMPP, driven by JSON lines. It says that it listens, and then prints each PDU that it receives.
# It answers binds, submit_sm and enquire_link. Each line of input is a request to send: {command, fields}, with hex
# in `octets`.
use strict;
use warnings;
use IO::Select;
use JSON::PP;
use Net::SMPP;

$| = 1;
$SIG{PIPE} = 'IGNORE';
my $json = JSON::PP->new->ascii;
my $listener = Net::SMPP->new_listen('127.0.0.1', port => $ARGV[0], async => 1) or die "cannot listen: $!";
print $json->encode({command => 'listening'}), "\n";
my $sources = IO::Select->new($listener, \*STDIN);
my ($client, $input) = (undef, '');

sub send_requests {
    sysread(STDIN, $input, 65536, length $input) or exit;
    while ($input =~ s/^(.*)\n//) {
        my $request = $json->decode($1);
        my ($command, $octets) = ($request->{command}, $request->{octets});
        $client->$command(%{$request->{fields}}, map { $_ => pack('H*', $octets->{$_}) } keys %$octets);
    }
}

sub receive {
    my $pdu = $client->read_pdu;
    return $sources->remove($client) unless $pdu;
    my $command = $pdu->explain_cmd;
    my $answer = "${command}_resp";
    $client->$answer(seq => $pdu->{seq}, system_id => 'smsc') if $command =~ /^bind_/;
    $client->$answer(seq => $pdu->{seq}, message_id => $pdu->{seq}) if $command eq 'submit_sm';
    return $client->$answer(seq => $pdu->{seq}) if $command eq 'enquire_link';
    my %fields = map { $_ => $pdu->{$_} } grep { !ref $pdu->{$_} } keys %$pdu;
    my $whole = pack('NNNN', 16 + length $pdu->{data}, @$pdu{qw(cmd status seq)}) . $pdu->{data};
    print $json->encode({%fields, command => $command, hex => unpack('H*', $whole)}), "\n";
}

while (my @ready = $sources->can_read) {
    for my $source (@ready) {
        if ($source == $listener) {
            $sources->add($client = $listener->accept);
        } elsif ($source == \*STDIN) {
            send_requests();
        } elsif ($source == $client) {
            receive();
        } else {
            $sources->remove($source);
        }
    }
}
