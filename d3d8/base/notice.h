/* A line that is shown over the game for a few seconds, such as "Saved shot-3.png". Any layer may
 * post one, and the HUD draws it. The caller holds the global lock. */
#ifndef D3D8SW_BASE_NOTICE_H
#define D3D8SW_BASE_NOTICE_H

/* Takes the place of the notice before it. The text is UTF-8. */
__attribute__((format(gnu_printf, 1, 2))) void notice_post(const char *format, ...);

/* The notice to draw in this frame, or "". */
const char *notice_current(void);

#endif
