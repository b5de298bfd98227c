#include "station/cli/arguments.h"

#include <string.h>

#include "station/cli/commands.h"
#include "support/decimal.h"
#include "support/names.h"

const char *const *cli_values(const struct invocation *call, const char *option, size_t *count)
{
    const GPtrArray *values = g_hash_table_lookup(call->options, option);
    *count = values != NULL ? values->len : 0;
    return values != NULL ? (const char *const *)values->pdata : NULL;
}

const char *cli_value(const struct invocation *call, const char *option)
{
    size_t count = 0;
    const char *const *values = cli_values(call, option, &count);
    return count > 0 ? values[count - 1] : NULL;
}

bool cli_flag(const struct invocation *call, const char *option)
{
    return cli_value(call, option) != NULL;
}

bool cli_whole(const struct invocation *call, const char *option, uint32_t least, uint32_t most,
               uint32_t *value, struct error *error)
{
    const char *text = cli_value(call, option);
    return text == NULL || decimal_parse_whole(arena_printf(call->arena, "--%s", option), text,
                                               least, most, value, error);
}

bool cli_date(const struct invocation *call, const char *option, struct date *date,
              struct error *error)
{
    const char *text = cli_value(call, option);
    return text == NULL || date_parse(arena_printf(call->arena, "--%s", option), text, date, error);
}

bool cli_in_group(const struct command *command, const char *group)
{
    return g_str_has_prefix(command->name, group) && command->name[strlen(group)] == ' ';
}

static const char *suggestion(struct arena *arena, const GPtrArray *names, const char *prefix,
                              const char *typed)
{
    const char *closest = names_closest((const char *const *)names->pdata, names->len, typed);
    return closest != NULL ? arena_printf(arena, "did you mean '%s%s'? See", prefix, closest)
                           : "see";
}

static const char *help_hint(struct arena *arena, const struct request *request)
{
    const char *topic = request->command != NULL ? request->command->name : request->group;
    return topic != NULL ? arena_printf(arena, "'lcdqa %s --help'", topic) : "'lcdqa --help'";
}

/* Takes one more word of the command's name. */
static bool take_name(struct arena *arena, const char *word, struct request *request,
                      struct error *error)
{
    const char *typed =
        request->group != NULL ? arena_printf(arena, "%s %s", request->group, word) : word;
    g_autoptr(GPtrArray) choices = g_ptr_array_new();
    const struct command *command = NULL;
    for (size_t i = 0; (command = cli_command_at(i)) != NULL; i++) {
        if (g_str_equal(command->name, typed)) {
            request->command = command;
            return true;
        }
        if (cli_in_group(command, typed)) {
            request->group = typed;
            return true;
        }
        const size_t first_length = strcspn(command->name, " ");
        if (request->group == NULL) {
            g_ptr_array_add(choices, arena_printf(arena, "%.*s", (int)first_length, command->name));
        } else if (cli_in_group(command, request->group)) {
            g_ptr_array_add(choices, (void *)(command->name + first_length + 1));
        }
    }
    const char *prefix = request->group != NULL ? arena_printf(arena, "%s ", request->group) : "";
    return error_set(error, ERROR_INPUT, "unknown command '%s': %s %s", typed,
                     suggestion(arena, choices, prefix, word), help_hint(arena, request));
}

static const struct cli_option *find_option(struct arena *arena, const struct request *request,
                                            const char *name, struct error *error)
{
    const struct cli_option *const tables[] = {
        request->command != NULL ? request->command->options : NULL, cli_global_options};
    g_autoptr(GPtrArray) choices = g_ptr_array_new();
    for (size_t i = 0; i < G_N_ELEMENTS(tables); i++) {
        for (const struct cli_option *option = tables[i]; option != NULL && option->name != NULL;
             option++) {
            if (g_str_equal(option->name, name)) {
                return option;
            }
            g_ptr_array_add(choices, (void *)option->name);
        }
    }
    error_format(error, ERROR_INPUT, "unknown option '--%s': %s %s", name,
                 suggestion(arena, choices, "--", name), help_hint(arena, request));
    return NULL;
}

static bool store_option(struct invocation *call, const struct cli_option *option,
                         const char *value, struct error *error)
{
    const char *earlier = cli_value(call, option->name);
    if (earlier == NULL) {
        g_hash_table_insert(call->options, (void *)option->name, g_ptr_array_new());
    } else if (!option->repeats && !g_str_equal(earlier, value)) {
        return error_set(error, ERROR_INPUT, "--%s is given twice, as '%s' and as '%s'",
                         option->name, earlier, value);
    }
    g_ptr_array_add(g_hash_table_lookup(call->options, option->name), (void *)value);
    return true;
}

/* Takes the option at `*index`, and its value. */
static bool take_option(struct invocation *call, const char *const *words, size_t count,
                        size_t *index, const struct request *request, struct error *error)
{
    const char *word = g_str_equal(words[*index], "-h") ? "--help" : words[*index];
    if (word[1] != '-') {
        return error_set(error, ERROR_INPUT,
                         "unknown option '%s': options start with '--', and a name that starts "
                         "with '-' goes after a lone '--'",
                         word);
    }
    const size_t length = strcspn(word, "=");
    const struct cli_option *option = find_option(
        call->arena, request, arena_printf(call->arena, "%.*s", (int)length - 2, word + 2), error);
    if (option == NULL) {
        return false;
    }
    if (word[length] == '=') {
        return option->value != NULL
                   ? store_option(call, option, word + length + 1, error)
                   : error_set(error, ERROR_INPUT, "--%s takes no value", option->name);
    }
    if (option->value == NULL) {
        return store_option(call, option, "", error);
    }
    if (*index + 1 == count || g_str_has_prefix(words[*index + 1], "--")) {
        return error_set(error, ERROR_INPUT, "--%s needs a value: %s", option->name, option->value);
    }
    return store_option(call, option, words[++*index], error);
}

static bool check_arguments(const struct invocation *call, const struct request *request,
                            struct error *error)
{
    const struct command *command = request->command;
    const char *hint = help_hint(call->arena, request);
    g_auto(GStrv) operands = g_strsplit(command->operands != NULL ? command->operands : "", " ", 0);
    size_t most = 0;
    for (size_t i = 0; operands[i] != NULL; i++) {
        if (i >= call->operand_count && operands[i][0] != '[') {
            return error_set(error, ERROR_INPUT, "'%s' needs %s: see %s", command->name,
                             operands[i], hint);
        }
        most = strstr(operands[i], "...") != NULL ? SIZE_MAX : i + 1;
    }
    if (call->operand_count > most) {
        return error_set(error, ERROR_INPUT,
                         "unexpected '%s' (a name with spaces needs quotes): see %s",
                         call->operands[most], hint);
    }
    for (const struct cli_option *option = command->options; option != NULL && option->name != NULL;
         option++) {
        if (option->required && !cli_flag(call, option->name)) {
            return error_set(error, ERROR_INPUT, "'%s' needs --%s %s: see %s", command->name,
                             option->name, option->value, hint);
        }
    }
    return true;
}

bool cli_parse(struct invocation *call, const char *const *words, size_t count,
               struct request *request, struct error *error)
{
    *request = (struct request){0};
    call->options =
        g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify)g_ptr_array_unref);
    arena_defer(call->arena, (GDestroyNotify)g_hash_table_unref, call->options);
    const char **operands = arena_array(call->arena, count, sizeof *operands);
    call->operands = operands;

    bool ok = true;
    bool options_ended = false;
    for (size_t i = 0; ok && i < count; i++) {
        const char *word = words[i];
        if (!options_ended && g_str_equal(word, "--")) {
            options_ended = true;
        } else if (!options_ended && word[0] == '-' && word[1] != '\0') {
            ok = take_option(call, words, count, &i, request, error);
        } else if (request->command != NULL) {
            operands[call->operand_count++] = word;
        } else if (g_str_equal(word, "help")) {
            request->wants_help = true;
        } else {
            ok = take_name(call->arena, word, request, error);
        }
    }
    request->wants_help |= cli_flag(call, "help");
    return ok && (request->command == NULL || request->wants_help || cli_flag(call, "version") ||
                  check_arguments(call, request, error));
}
