/* The limits in a part file, and the conflicts among them. */
#include <string.h>

#include "specs/part_file.h"
#include "support/decimal.h"

/* What a fixture built to the reference wiring can do. */
enum {
    FIXTURE_SUPPLY_MV = 5000,
    FIXTURE_LEAST_DRIVE_MV = 1700,
    FIXTURE_LOGIC_RANGE_UA = 8190,
    FIXTURE_BACKLIGHT_SUPPLY_UA = 75000,
};

enum need { NEED_NOTHING, NEED_BOTH_ENDS, NEED_TYPICAL_TOO };

/* Reads the value in `unit` or, where it says so, in a thousandth of it: "100 uA" for 0.1 mA. */
static bool parse_amount(const struct part_key *key, const char *unit, int32_t *value,
                         struct error *error)
{
    static const char *const smaller_units[][2] = {
        {"mA", "uA"}, {"mA", "μA"}, {"V", "mV"}, {"mm", "um"}, {"mm", "μm"}};
    /* Only luminance runs to thousands, and nobody gives it to three places. */
    if (strcmp(unit, quantity_unit(QUANTITY_LUMINANCE)) == 0 &&
        g_regex_match_simple("^[1-9][0-9]{0,2}[.,][0-9]{3}(?![0-9])", key->value, 0, 0)) {
        return error_set(error, ERROR_INPUT,
                         "%s '%.60s' is ambiguous: write it without a thousands separator",
                         key->name, key->value);
    }
    if (decimal_parse(key->name, key->value, *unit != '\0' ? unit : NULL, value, error)) {
        return true;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(smaller_units); i++) {
        struct error ignored;
        if (strcmp(unit, smaller_units[i][0]) == 0 && strpbrk(key->value, ".,") == NULL &&
            decimal_parse(key->name, key->value, smaller_units[i][1], value, &ignored)) {
            *value /= 1000;
            return true;
        }
    }
    return false;
}

bool part_file_read_limit(const struct part_keys *keys, const char *section, const char *name,
                          const char *unit, struct limit *limit, struct error *error)
{
    const struct part_key *key = part_keys_find(keys, section, name);
    if (key == NULL) {
        return true;
    }
    *limit = (struct limit){.set = true, .assumed = key->assumed};
    return parse_amount(key, unit, &limit->value, error) || part_keys_blame(keys, key, error);
}

static bool exceeds(const struct limit *first, const struct limit *second)
{
    return first->set && second->set && first->value > second->value;
}

static bool read_range(const struct part_keys *keys, const char *section, const char *unit,
                       enum need need, struct limits *limits, struct error *error)
{
    enum { MIN_KEY, TYPICAL_KEY, MAX_KEY, KEY_COUNT };
    static const char *const names[KEY_COUNT] = {"min", "typical", "max"};
    static const size_t ascending[][2] = {
        {MIN_KEY, MAX_KEY}, {MIN_KEY, TYPICAL_KEY}, {TYPICAL_KEY, MAX_KEY}};
    struct limit *const values[KEY_COUNT] = {&limits->min, &limits->typical, &limits->max};
    for (size_t i = 0; i < KEY_COUNT; i++) {
        const bool needed = need >= (i == TYPICAL_KEY ? NEED_TYPICAL_TOO : NEED_BOTH_ENDS);
        if ((needed && part_keys_need(keys, section, names[i], error) == NULL) ||
            !part_file_read_limit(keys, section, names[i], unit, values[i], error)) {
            return false;
        }
    }
    for (size_t i = 0; i < G_N_ELEMENTS(ascending); i++) {
        if (exceeds(values[ascending[i][0]], values[ascending[i][1]])) {
            const struct part_key *low = part_keys_find(keys, section, names[ascending[i][0]]);
            const struct part_key *high = part_keys_find(keys, section, names[ascending[i][1]]);
            error_format(error, ERROR_INPUT, "%s %.40s is above %s %.40s on line %u", low->name,
                         low->value, high->name, high->value, high->line);
            return part_keys_blame(keys, low, error);
        }
    }
    return true;
}

static bool read_backlight(const struct part_keys *keys, struct part *part, struct error *error)
{
    const struct part_key *pin = part_keys_need(keys, "backlight", "pin15", error);
    if (pin == NULL) {
        return false;
    }
    part->backlight_reversed =
        g_regex_match_simple("^(cathode|k)$", pin->value, G_REGEX_CASELESS, 0);
    part->has_backlight = part->backlight_reversed ||
                          g_regex_match_simple("^(anode|a)$", pin->value, G_REGEX_CASELESS, 0);
    if (!part->has_backlight && g_ascii_strcasecmp(pin->value, "none") != 0) {
        error_format(error, ERROR_INPUT, "pin15 '%.60s' must be anode, cathode or none",
                     pin->value);
        return part_keys_blame(keys, pin, error);
    }
    const struct part_key *current = part_keys_find(keys, "backlight_current", NULL);
    if (!part->has_backlight && current != NULL) {
        error_format(error, ERROR_INPUT,
                     "line %u says that there is no backlight: remove this section", pin->line);
        return part_keys_blame(keys, current, error);
    }
    return !part->has_backlight ||
           (read_range(keys, "backlight_current", "mA", NEED_BOTH_ENDS,
                       &part->limits[QUANTITY_BACKLIGHT_CURRENT], error) &&
            part_file_read_limit(keys, "backlight_current", "absolute_max", "mA",
                                 &part->backlight_absolute_ua, error));
}

/* A module made for another supply would be harmed, and then blamed for it. */
static bool check_supply(const struct part_keys *keys, const struct part *part, struct error *error)
{
    const struct limits *vdd = &part->limits[QUANTITY_VDD];
    const bool harmed =
        part->vdd_absolute_mv.set && part->vdd_absolute_mv.value < FIXTURE_SUPPLY_MV;
    const char *name = vdd->min.value > FIXTURE_SUPPLY_MV   ? "min"
                       : vdd->max.value < FIXTURE_SUPPLY_MV ? "max"
                       : harmed                             ? "absolute_max"
                                                            : NULL;
    if (name == NULL) {
        return true;
    }
    const struct part_key *key = part_keys_find(keys, "vdd", name);
    error_format(error, ERROR_INPUT, "%s %.40s rules out the %s V that the fixture supplies", name,
                 key->value, decimal_format(FIXTURE_SUPPLY_MV, 1).text);
    return part_keys_blame(keys, key, error);
}

static bool read_typed_in_limits(const struct part_keys *keys, struct part *part,
                                 struct error *error)
{
    for (enum quantity quantity = QUANTITY_LUMINANCE; quantity <= QUANTITY_THICKNESS; quantity++) {
        g_autofree char *section = g_strdelimit(g_strdup(quantity_name(quantity)), "-", '_');
        if (!read_range(keys, section, quantity_unit(quantity), NEED_NOTHING,
                        &part->limits[quantity], error)) {
            return false;
        }
    }
    return part_file_read_limit(keys, "luminance", "test_current", "mA", &part->luminance_test_ua,
                                error);
}

bool part_file_read_limits(const struct part_keys *keys, struct part *part, struct error *error)
{
    return read_range(keys, "vdd", "V", NEED_BOTH_ENDS, &part->limits[QUANTITY_VDD], error) &&
           part_file_read_limit(keys, "vdd", "absolute_max", "V", &part->vdd_absolute_mv, error) &&
           check_supply(keys, part, error) &&
           read_range(keys, "drive", "V", NEED_TYPICAL_TOO, &part->drive_mv, error) &&
           read_range(keys, "logic_current", "mA", NEED_BOTH_ENDS,
                      &part->limits[QUANTITY_LOGIC_CURRENT], error) &&
           read_backlight(keys, part, error) && read_typed_in_limits(keys, part, error);
}

void part_find_conflicts(struct arena *arena, const struct part *part, GArray *warnings)
{
    const struct limit backlight_max = part->limits[QUANTITY_BACKLIGHT_CURRENT].max;
    const struct {
        const char *what, *other, *unit;
        struct limit value, ceiling;
    } pairs[] = {
        {"luminance is specified at", "the backlight's absolute maximum", "mA",
         part->luminance_test_ua, part->backlight_absolute_ua},
        {"VDD's operating maximum is", "its absolute maximum", "V", part->limits[QUANTITY_VDD].max,
         part->vdd_absolute_mv},
        {"the backlight current may reach", "its absolute maximum", "mA", backlight_max,
         part->backlight_absolute_ua},
        {"the backlight current may reach",
         "what the fixture supplies",
         "mA",
         backlight_max,
         {.set = true, .value = FIXTURE_BACKLIGHT_SUPPLY_UA}},
        {"the logic current may reach",
         "what the fixture can measure",
         "mA",
         part->limits[QUANTITY_LOGIC_CURRENT].max,
         {.set = true, .value = FIXTURE_LOGIC_RANGE_UA}},
        {"the drive's maximum is",
         "what the fixture can apply",
         "V",
         part->drive_mv.max,
         {.set = true, .value = FIXTURE_SUPPLY_MV}},
        {"the fixture's lowest drive is",
         "the drive's minimum",
         "V",
         {.set = true, .value = FIXTURE_LEAST_DRIVE_MV},
         part->drive_mv.min},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(pairs); i++) {
        if (exceeds(&pairs[i].value, &pairs[i].ceiling)) {
            const unsigned places = strcmp(pairs[i].unit, "V") == 0;
            const char *warning = arena_printf(
                arena, "%s %s %s, above %s, %s %s", pairs[i].what,
                decimal_format(pairs[i].value.value, places).text, pairs[i].unit, pairs[i].other,
                decimal_format(pairs[i].ceiling.value, places).text, pairs[i].unit);
            g_array_append_val(warnings, warning);
        }
    }
    if (strchr(part->duty, ',') != NULL) {
        const char *warning = arena_printf(
            arena, "the duty is given more than once (%s); no test uses it", part->duty);
        g_array_append_val(warnings, warning);
    }
}
