/* What the glass shows, and what the simulated operator makes of it. */
#include "fixture/font.h"
#include "fixture/sim/eye.h"
#include "tests/sim/raw.h"

static struct dots seen(struct raw *raw)
{
    struct sim_view view;
    raw_finish(raw);
    sim_look(raw->sim, &view);
    return view.dots;
}

/* Reads a row back as text, with '?' for what is no character. */
static const char *row_text(struct raw *raw, size_t row)
{
    const struct dots dots = seen(raw);
    char *text = arena_array(raw->arena, PART_MAX_COLUMNS + 1, 1);
    for (size_t column = 0; column < raw->part->columns; column++) {
        text[column] = '?';
        for (uint8_t code = ' '; code < 0x7F; code++) {
            if (font_glyph(code) && memcmp(font_glyph(code), dots.rows[row][column], 8) == 0) {
                text[column] = (char)code;
            }
        }
    }
    return g_strchomp(text);
}

static void print_at(struct raw *raw, uint8_t address, const char *text)
{
    raw_instruction(raw, 0x80 | address);
    raw_data(raw, (const uint8_t *)text, strlen(text));
}

static void fill_with_all_dots(struct raw *raw)
{
    static const uint8_t zeros[80];
    raw_instruction(raw, 0x40);
    raw_data(raw, RAW_BYTES(0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF));
    raw_instruction(raw, 0x80);
    raw_data(raw, zeros, sizeof zeros);
}

static unsigned count_dots(struct raw *raw)
{
    const struct dots dots = seen(raw);
    unsigned count = 0;
    for (size_t i = 0; i < sizeof dots.rows; i++) {
        count += (unsigned)__builtin_popcount(((const uint8_t *)dots.rows)[i]);
    }
    return count;
}

static void the_font_has_the_shared_codes_each_with_its_own_shape(G_GNUC_UNUSED void **state)
{
    for (unsigned code = 0; code <= 0xFF; code++) {
        const uint8_t *glyph = font_glyph((uint8_t)code);
        assert_int_equal(glyph != NULL, code >= 0x20 && code <= 0x7D && code != 0x5C);
        for (unsigned other = 0; glyph && other < code; other++) {
            const uint8_t *earlier = font_glyph((uint8_t)other);
            assert_true(!earlier || memcmp(glyph, earlier, DOT_ROWS) != 0);
        }
    }
    assert_memory_equal(font_glyph('F'), "\x1F\x10\x10\x1E\x10\x10\x10\x00", DOT_ROWS);
}

static void rows_are_wired_as_the_part_says(G_GNUC_UNUSED void **state)
{
    g_autoptr(raw_t) narrow = raw_new_lit("", "RG1604");
    print_at(narrow, 0x14, "third");
    print_at(narrow, 0x40, "second");
    assert_string_equal(row_text(narrow, 1), "second");
    assert_string_equal(row_text(narrow, 2), "    third");

    g_autoptr(raw_t) wide = raw_new_lit("", "RG2004");
    print_at(wide, 0x14, "third");
    assert_string_equal(row_text(wide, 2), "third");

    g_autoptr(raw_t) halves = raw_new_lit("", "C1601C7SGW6B");
    raw_set_v0(halves, 450);
    print_at(halves, 0x00, "0123456789");
    print_at(halves, 0x41, "right");
    assert_string_equal(row_text(halves, 0), "01234567 right");
    raw_instruction(halves, 0x30);
    assert_string_equal(row_text(halves, 0), "01234567");
}

static void the_display_shifts_and_switches(G_GNUC_UNUSED void **state)
{
    g_autoptr(raw_t) raw = raw_new_lit("", "RG1604");
    print_at(raw, 0x27, "zb");
    print_at(raw, 0x00, "a");
    raw_instruction(raw, 0x1C);
    assert_string_equal(row_text(raw, 0), "za");
    assert_string_equal(row_text(raw, 1), " b");
    raw_instruction(raw, 0x07);
    raw_data(raw, RAW_BYTES('c', 'd'));
    assert_string_equal(row_text(raw, 0), "cd");
    raw_instruction(raw, 0x02);
    assert_string_equal(row_text(raw, 0), "acd");
    raw_instruction(raw, 0x08);
    assert_int_equal(count_dots(raw), 0);
    assert_no_problem(raw);
}

static void the_cursor_underlines_and_blinks(G_GNUC_UNUSED void **state)
{
    g_autoptr(raw_t) raw = raw_new_lit("osc=250", "RG1604");
    raw_instruction(raw, 0x0E);
    raw_instruction(raw, 0xC2);
    assert_int_equal(seen(raw).rows[1][2][7], 0x1F);
    assert_int_equal(count_dots(raw), 5);
    raw_instruction(raw, 0x0D);
    const unsigned before = count_dots(raw);
    sim_wait(raw->sim, 409600ULL * RAW_US);
    assert_int_equal(before + count_dots(raw), 40);
}

static void codes_show_cgram_or_are_unknown(G_GNUC_UNUSED void **state)
{
    g_autoptr(raw_t) raw = raw_new_lit("", "RG1604");
    raw_instruction(raw, 0x40 | 3 * 8);
    raw_data(raw, RAW_BYTES(0xE1, 2, 3, 4, 5, 6, 7, 8));
    print_at(raw, 0, "\x03\x0B\xFF");
    const struct dots dots = seen(raw);
    assert_memory_equal(dots.rows[0][0], "\1\2\3\4\5\6\7\10", DOT_ROWS);
    assert_memory_equal(dots.rows[0][1], dots.rows[0][0], DOT_ROWS);
    assert_true(!dots.unknown[0][1] && dots.unknown[0][2]);
}

static void contrast_must_be_near_the_part_s_range(G_GNUC_UNUSED void **state)
{
    /* RG1604 wants 3.8 to 4.2 V. The DAC starts at 1.65 V. */
    static const unsigned cases[][2] = {{1650, 0}, {1200, 5}, {800, 5}, {0, 64 * 40}};
    g_autoptr(raw_t) raw = raw_new_lit("", "RG1604");
    print_at(raw, 0, "-");
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        raw_set_v0(raw, cases[i][0]);
        assert_int_equal(count_dots(raw), cases[i][1]);
    }
}

static void the_eye_finds_the_first_wrong_cell(G_GNUC_UNUSED void **state)
{
    static const struct {
        const char *fault;
        unsigned dead_dots;
        struct eye_finding finding;
    } cases[] = {
        {"", 0, {EYE_PASS, {0, 0}}},
        {"stuck-dot", 0, {EYE_PASS, {0, 0}}},
        {"dead-dot=4.16.5.8", 1, {EYE_DOTS_MISSING, {4, 16}}},
        {"dead-row=9", 80, {EYE_DOTS_MISSING, {2, 1}}},
        {"dead-column=10", 32, {EYE_DOTS_MISSING, {1, 2}}},
        {"segment-driver=4", 16 * 40, {EYE_DOTS_MISSING, {3, 9}}},
        {"open=V0", 64 * 40, {EYE_NOTHING_SHOWS, {0, 0}}},
        {"open=VDD", 64 * 40, {EYE_NOTHING_SHOWS, {0, 0}}},
        {"backlight-open", 0, {EYE_NO_BACKLIGHT, {0, 0}}},
    };
    struct dots all_on = {0};
    memset(all_on.rows, 0x1F, sizeof all_on.rows);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(raw_t) raw = raw_new_lit(cases[i].fault, "RG1604");
        raw_set(raw, RAW_LIGHT_OFF, 0, RAW_OPCODE_NS);
        fill_with_all_dots(raw);
        assert_int_equal(count_dots(raw), 64 * 40 - cases[i].dead_dots);
        const struct eye_finding finding = eye_judge(raw->sim, raw->part, &all_on);
        assert_int_equal(finding.verdict, cases[i].finding.verdict);
        assert_memory_equal(&finding.cell, &cases[i].finding.cell, sizeof finding.cell);
    }
}

static void the_eye_tells_extra_dots_from_a_wrong_character(G_GNUC_UNUSED void **state)
{
    g_autoptr(raw_t) raw = raw_new_lit("stuck-dot=2.3.1.2", "RG1604");
    raw_set(raw, RAW_LIGHT_OFF, 0, RAW_OPCODE_NS);
    assert_int_equal(seen(raw).rows[1][2][1], 0x10);
    struct dots expected = {0};
    assert_int_equal(eye_judge(raw->sim, raw->part, &expected).verdict, EYE_DOTS_EXTRA);
    memcpy(expected.rows[1][2], font_glyph('-'), DOT_ROWS);
    assert_int_equal(eye_judge(raw->sim, raw->part, &expected).verdict, EYE_WRONG_CHARACTER);
    expected.unknown[1][2] = true;
    assert_int_equal(eye_judge(raw->sim, raw->part, &expected).verdict, EYE_PASS);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_font_has_the_shared_codes_each_with_its_own_shape),
        cmocka_unit_test(rows_are_wired_as_the_part_says),
        cmocka_unit_test(the_display_shifts_and_switches),
        cmocka_unit_test(the_cursor_underlines_and_blinks),
        cmocka_unit_test(codes_show_cgram_or_are_unknown),
        cmocka_unit_test(contrast_must_be_near_the_part_s_range),
        cmocka_unit_test(the_eye_finds_the_first_wrong_cell),
        cmocka_unit_test(the_eye_tells_extra_dots_from_a_wrong_character),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
