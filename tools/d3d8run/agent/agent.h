/* The agent DLL: its link to d3d8run.exe, and the parts that DllMain starts. */
#ifndef D3D8RUN_AGENT_H
#define D3D8RUN_AGENT_H

#include "../protocol.h"

extern struct session *session;
extern DWORD launcher_id;

/* The formats are wsprintfW's. */
void agent_warn(const wchar_t *format, ...);

/* Ends the run. The text follows "the program ". */
_Noreturn void agent_fail(const wchar_t *format, ...);

/* Does not return from the last wanted frame. */
void agent_send_frame(uint32_t number, uint32_t width, uint32_t height, const uint8_t *rgb);

void children_install(void);
void clocks_install(void);
void failures_install(void);
void messages_install(void);
void waits_install(void);

#endif
