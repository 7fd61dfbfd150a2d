#include <stdio.h>
#include <stdlib.h>

#include <emskit/emskit.h>

/* Ends the program if the call failed. */
static emskit_result* must(emskit_result* result) {
    const emskit_fault* error = emskit_result_error(result);
    if (error == NULL) return result;
    fprintf(stderr, "%s\n", emskit_fault_text(error));
    exit(EXIT_FAILURE);
}

static void show(const emskit_message* whole) {
    emskit_result* svg = must(emskit_object_to_svg(whole, 0));
    printf("%s\n%s", emskit_message_text(whole, NULL), emskit_result_text(svg, 0));
    emskit_result_free(svg);
}

int main(void) {
    static char svg[65536];
    FILE* file = fopen("map.svg", "rb");
    if (file == NULL) return EXIT_FAILURE;
    const size_t svg_size = fread(svg, 1, sizeof svg, file);
    fclose(file);

    emskit_draft* hello = emskit_draft_new("Meet here", "{\"max_segments\": 2}");
    emskit_draft_attach(hello, "map.svg", svg, svg_size, NULL);
    emskit_result* pdus = must(emskit_submit(hello, "+447700900123"));
    emskit_draft_free(hello);

    emskit_reassembler* inbox = NULL;
    emskit_result_free(must(emskit_reassembler_open("memory", NULL, &inbox)));
    for (size_t index = 0; index < emskit_result_count(pdus); ++index) {
        size_t size = 0;
        const uint8_t* pdu = emskit_result_octets(pdus, index, &size);
        for (size_t at = 0; at < size; ++at) printf("%02X", pdu[at]); /* ready for a modem */
        printf("\n");

        emskit_result* due = must(emskit_reassembler_add(inbox, pdu, size, NULL));
        if (emskit_result_count(due) > 0) show(emskit_result_message(due, 0));
        emskit_result_free(due);
    }
    emskit_reassembler_free(inbox);
    emskit_result_free(pdus);
    return EXIT_SUCCESS;
}
