#include "tests/specs/spec_testing.h"

const struct spec *spec_testing_load(struct arena *arena, const char *name)
{
    struct error error;
    const struct spec *spec = spec_load(arena, NULL, name, &error);
    assert_ok(spec, &error);
    return spec;
}

const char *spec_testing_edit(struct arena *arena, const char *text, const char *from,
                              const char *to)
{
    assert_contains(text, from);
    GString *edited = g_string_new(text);
    g_string_replace(edited, from, to, 1);
    return arena_adopt(arena, g_string_free(edited, false));
}

const char *spec_testing_line(struct arena *arena, const char *text, const char *wanted)
{
    assert_contains(text, wanted);
    unsigned line = 1;
    for (const char *end = strstr(text, wanted); text < end; text++) {
        line += *text == '\n';
    }
    return arena_printf(arena, ":%u: ", line);
}

bool spec_testing_judge(struct arena *arena, const struct spec *spec, const char *entries,
                        struct judgement *judgement, struct error *error)
{
    g_auto(GStrv) list = g_strsplit(entries, " + ", -1);
    return judge_defects(arena, spec, (const char *const *)list, g_strv_length(list), judgement,
                         error);
}

void spec_testing_expect(const struct spec *spec, const char *entries, const char *expected)
{
    g_autoptr(arena_t) arena = arena_new();
    struct judgement judgement;
    struct error error;
    enum verdict verdict = VERDICT_OK;
    const bool expects_verdict = verdict_parse(expected, &verdict, &error);
    const bool judged = spec_testing_judge(arena, spec, entries, &judgement, &error);
    const bool as_expected = judged ? expects_verdict && judgement.verdict == verdict
                                    : !expects_verdict && error.kind == ERROR_INPUT &&
                                          strstr(error.message, expected) != NULL;
    if (!as_expected) {
        testing_fail(__FILE__, __LINE__, "%s on %s: expected '%s', got '%s'", entries,
                     spec->part.name, expected,
                     judged ? verdict_name(judgement.verdict) : error.message);
    }
}
