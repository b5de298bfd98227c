#include "station/ui/page_view.h"

#include "support/text.h"

struct page {
    const char *title;
    struct document *document;
};

static void draw(void *context, const struct canvas *body)
{
    const struct page *page = context;
    canvas_text(body, 0, 0, STYLE_STRONG, page->title);
    const struct canvas rest = canvas_below(body, 2);
    document_draw(page->document, &rest);
}

void page_view(struct ui *ui, const char *title, struct document *document)
{
    struct page page = {title, document};
    struct view view = {.keys.scope = SCOPE_PAGE, .draw = draw, .context = &page};
    for (;;) {
        const enum action action = ui_next(ui, &view);
        if (action == ACTION_ACCEPT || action == ACTION_BACK || action == ACTION_STOP) {
            return;
        }
        document_scroll(document, action);
    }
}

void page_add_signature(struct arena *arena, struct document *document, const char *label,
                        const struct signature *signature)
{
    if (signature->person != NULL) {
        const bool has_reason = !text_is_blank(signature->reason);
        document_labelled(document, label, STYLE_PLAIN,
                          arena_printf(arena, "by %s, %s%s%s", signature->person,
                                       page_time(arena, signature->at), has_reason ? ": " : "",
                                       has_reason ? signature->reason : ""));
    }
}

const char *page_time(struct arena *arena, struct timestamp time)
{
    g_autoptr(GDateTime) utc = g_date_time_new_from_iso8601(time.text, NULL);
    g_autoptr(GDateTime) local = utc != NULL ? g_date_time_to_local(utc) : NULL;
    return local != NULL ? arena_adopt(arena, g_date_time_format(local, "%Y-%m-%d %H:%M")) : "";
}
