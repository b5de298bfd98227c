/* Lays the screen out: status, the view, a line for notices, and the keys. */
#include <inttypes.h>

#include "station/ui/help.h"
#include "station/ui/ui_loop.h"

enum { LEAST_WIDTH = 80, LEAST_HEIGHT = 24, MOST_NOTICE_ROWS = 4 };

struct key_context screen_keys(const struct ui_loop *loop, const struct view *view)
{
    if (loop->help != NULL) {
        return (struct key_context){.scope = SCOPE_PAGE};
    }
    if (view == NULL || (loop->work.running && loop->work.text != NULL)) {
        return (struct key_context){.scope = SCOPE_BUSY};
    }
    return view->keys;
}

static void draw_too_small(const struct ui *ui, const struct canvas *screen)
{
    const char *text = arena_printf(screen->arena,
                                    "Terminal too small: %dx%d. The station needs %dx%d, and "
                                    "ignores keys until then.",
                                    screen->width, screen->height, LEAST_WIDTH, LEAST_HEIGHT);
    const int row = canvas_paragraph(screen, 0, STYLE_WARNING, text);
    canvas_text(screen, row, 0, STYLE_WARNING_BAR, ui->status.simulated ? "SIMULATED" : "");
}

static void draw_work(const struct work *work, const struct canvas *line)
{
    static const char spinner[] = "|/-\\";
    const int64_t step = (terminal_now_ms() - work->began_ms) / SPINNER_STEP_MS;
    const int column = canvas_format(line, 0, 0, STYLE_KEY, "%c %s", spinner[step % 4], work->text);
    const uint64_t total = atomic_load(&work->total);
    if (total > 1) {
        canvas_format(line, 0, column, STYLE_KEY, ": %" PRIu64 " of %" PRIu64,
                      atomic_load(&work->done), total);
    }
}

/* A long notice grows upward over the view, so that nothing moves under the operator's eyes. */
static void draw_notice(const struct ui_loop *loop, const struct view *view,
                        const struct canvas *area)
{
    const struct canvas line = canvas_below(area, area->height - 1);
    if (loop->notice.text[0] != '\0') {
        const int rows = MIN(canvas_paragraph_height(area, loop->notice.text), MOST_NOTICE_ROWS);
        const struct canvas box = canvas_below(area, area->height - rows);
        canvas_fill(&box, STYLE_PLAIN);
        canvas_paragraph(&box, 0, loop->notice.style, loop->notice.text);
    } else if (loop->work.running && loop->work.text != NULL) {
        draw_work(&loop->work, &line);
    } else if (view != NULL && view->hint != NULL && loop->help == NULL) {
        canvas_text(&line, 0, 0, STYLE_FAINT, view->hint);
    }
}

static void draw_all(struct ui *ui, struct view *view, const struct canvas *screen)
{
    const struct ui_loop *loop = ui->loop;
    const struct canvas status = canvas_part(screen, 0, 0, STATUS_HEIGHT, screen->width);
    status_draw(&ui->status, &status);

    struct key_context keys = screen_keys(loop, view);
    const struct canvas nowhere = canvas_part(screen, 0, 1, 0, screen->width - 2);
    const int footer_top = screen->height - help_draw_footer(&keys, &nowhere);
    const struct canvas area =
        canvas_part(screen, STATUS_HEIGHT, 1, footer_top - STATUS_HEIGHT, screen->width - 2);
    const struct canvas body = canvas_part(&area, 0, 0, area.height - 1, area.width);
    const struct canvas wide = canvas_part(screen, STATUS_HEIGHT, 0, body.height, screen->width);
    if (loop->help != NULL) {
        document_draw(loop->help, &body);
    } else if (view != NULL) {
        view->draw(view->context, view->full_width ? &wide : &body);
    }
    draw_notice(loop, view, &area);

    /* Drawing may have found that some keys have no use at this size. */
    keys = screen_keys(loop, view);
    const struct canvas footer = canvas_part(screen, footer_top, 1, screen->height, area.width);
    help_draw_footer(&keys, &footer);
}

void screen_draw(struct ui *ui, struct view *view)
{
    struct ui_loop *loop = ui->loop;
    g_autoptr(arena_t) arena = arena_new();
    const struct canvas screen = terminal_canvas(loop->terminal, arena);
    loop->too_small = screen.width < LEAST_WIDTH || screen.height < LEAST_HEIGHT;
    canvas_begin_screen();
    if (loop->too_small) {
        draw_too_small(ui, &screen);
    } else {
        draw_all(ui, view, &screen);
    }
    canvas_end_screen();
    loop->dirty = false;
    if (loop->too_small || loop->help != NULL) {
        loop->shown = NULL;
    }
}
