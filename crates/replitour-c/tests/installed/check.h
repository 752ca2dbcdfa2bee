// Assertions that hold in every build, for C and C++.
#include <replitour.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(claim) check((claim), #claim, __FILE__, __LINE__)
#define OK(call) CHECK((call) == REPLITOUR_STATUS_OK)
// The call fails with this status, and its message holds these words.
#define FAILS(call, status, words) \
    CHECK((call) == REPLITOUR_STATUS_##status && strstr(replitour_last_error(), (words)) != NULL)

static void check(bool holds, const char *claim, const char *file, int line) {
    if (!holds) {
        fprintf(stderr, "%s:%d: %s\nThe last error: %s\n", file, line, claim, replitour_last_error());
        exit(1);
    }
}
