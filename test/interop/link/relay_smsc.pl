# An SMSC made of Net::SMPP: relay_smsc.pl PORT. Each submit_sm is kept, and delivered to whoever binds to receive.
# It gives ids in hex, and in its receipts in decimal. The password is "secret".
use strict;
use warnings;
use IO::Select;
use Net::SMPP;

$| = 1;
$SIG{PIPE} = 'IGNORE';
my $listener = Net::SMPP->new_listen('127.0.0.1', port => $ARGV[0], async => 1) or die "cannot listen: $!";
my $sources = IO::Select->new($listener);
my ($receiver, @waiting);
my $last_id = 0xA0FE;
print "listening\n";

sub parties {
    my ($pdu, $from, $to) = @_;
    my %address = (source => 'source_addr', dest => 'destination_addr');
    return (
        source_addr => $pdu->{$address{$from}}, source_addr_ton => $pdu->{"${from}_addr_ton"},
        source_addr_npi => $pdu->{"${from}_addr_npi"}, destination_addr => $pdu->{$address{$to}},
        dest_addr_ton => $pdu->{"${to}_addr_ton"}, dest_addr_npi => $pdu->{"${to}_addr_npi"},
    );
}

sub submit {
    my ($client, $pdu) = @_;
    $client->submit_sm_resp(seq => $pdu->{seq}, message_id => sprintf('%X', ++$last_id));
    push @waiting, [parties($pdu, 'source', 'dest'), map { $_ => $pdu->{$_} } qw(esm_class data_coding short_message)];
    return unless $pdu->{registered_delivery};
    my $text = sprintf 'id:%010d sub:001 dlvrd:001 submit date:2603151430 done date:2603151431 stat:DELIVRD err:000 text:',
        $last_id;
    $client->deliver_sm(parties($pdu, 'dest', 'source'), esm_class => 4, short_message => $text);
}

sub serve {
    my ($client) = @_;
    my $pdu = $client->read_pdu;
    my $command = $pdu ? $pdu->explain_cmd : 'close';
    my $answer = "${command}_resp";
    print "$command\n";
    if ($command =~ /^bind_/) {
        my $status = $pdu->{password} eq 'secret' ? 0 : 0x0E;
        $client->$answer(seq => $pdu->{seq}, status => $status, system_id => 'smsc');
        $receiver = $client if $command eq 'bind_receiver' && !$status;
    }
    submit($client, $pdu) if $command eq 'submit_sm';
    $client->$answer(seq => $pdu->{seq}) if $command =~ /^(enquire_link|unbind)$/;
    undef $receiver if $command =~ /^(unbind|close)$/ && $receiver && $receiver == $client;
    $sources->remove($client) unless $pdu;
}

while (my @ready = $sources->can_read) {
    $_ == $listener ? $sources->add($listener->accept) : serve($_) for @ready;
    $receiver->deliver_sm(@{shift @waiting}) while $receiver && @waiting;
}
