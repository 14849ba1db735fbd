/* What the strict host refuses, to be included with RULE(name, text, source) defined.
 *
 * A source is one or more of these:
 *   win32: PAGE       desktop-src/direct3d9/PAGE.md or direct3dhlsl/PAGE.md in MicrosoftDocs/win32
 *   sdk-api: METHOD   that method's page in MicrosoftDocs/sdk-api
 *   Wine: TEST        that function in Wine 10.0's dlls/d3d9/tests, which record what Windows does
 *   no source: PART   that part is only a precaution, which costs the DLL little
 *
 * Windows enforces some rules in its debug runtime alone, and otherwise leaves the outcome to the
 * driver. */

#ifndef ASM_PAGE
#define ASM_PAGE(name) "win32: dx9-graphics-reference-asm-" name
#endif

/* Devices and swap chains */
RULE(SWAP_EFFECT, "the swap effect is DISCARD, FLIP or COPY",
     "win32: d3dswapeffect; Wine: test_swapchain_parameters")
RULE(BACK_BUFFER_COUNT, "there are at most three back buffers, and one with COPY",
     "win32: d3dpresent-parameters; Wine: test_swapchain_parameters")
RULE(MULTISAMPLED_CHAIN, "multisampling needs DISCARD, and a back buffer that is not lockable",
     "win32: d3dpresent-parameters; sdk-api: CreateRenderTarget, of any lockable target")
RULE(INTERVAL, "a window takes the intervals DEFAULT, ONE and IMMEDIATE; a screen, TWO to FOUR too",
     "win32: d3dpresent")
RULE(WINDOW_REFRESH_RATE, "a window has no refresh rate", "win32: d3dpresent-parameters")
RULE(FULL_SCREEN_MODE, "full screen needs a size and a format, and is not for an extra swap chain",
     "win32: d3dpresent-parameters; sdk-api: CreateAdditionalSwapChain")
RULE(BEHAVIOR, "a device has one kind of vertex processing, and a pure one has it in hardware",
     "win32: d3dcreate; WinterSnowfall/d8vk-tests: testPureDeviceOnlyWithHWVP")
RULE(RESET_WHILE_HELD, "no default-pool object, state block or extra swap chain lives at Reset",
     "sdk-api: Reset; Wine: test_reset")
RULE(AFTER_FAILED_RESET, "after a failed Reset, only Reset, TestCooperativeLevel and Release work",
     "sdk-api: Reset")
RULE(SCENE_PAIRS, "BeginScene and EndScene alternate", "sdk-api: BeginScene")
RULE(PRESENT_IN_SCENE, "the render target is not presented inside a scene", "sdk-api: Present")
RULE(PRESENT_RECTANGLES, "only a COPY swap chain presents rectangles or a region",
     "sdk-api: Present")

/* Resources */
RULE(EMPTY_RESOURCE, "a resource is not empty",
     "Wine: test_surface_dimensions; no source: buffers and volumes")
RULE(POOL, "there are four pools; no buffer is in SCRATCH, and no plain surface is managed",
     "win32: d3dpool; Wine: test_resource_access")
RULE(USAGE,
     "targets and depth are in the default pool and not dynamic, managed resources are not "
     "dynamic, no texture is write-only, and no volume is a target",
     "win32: d3dpool, d3dusage; Wine: test_resource_access")
RULE(BLOCK_SIZE, "the top level of a compressed resource is whole blocks",
     "win32: d3dformat; Wine: test_surface_blocks")
RULE(MULTISAMPLED_LOCKABLE, "a multisampled target is not lockable", "sdk-api: CreateRenderTarget")
RULE(NOT_LOCKABLE,
     "in the default pool, only plain surfaces, dynamic textures, and what was created lockable "
     "can be locked",
     "win32: d3dpool; Wine: test_resource_access")
RULE(LOCK_FLAGS, "DISCARD and NOOVERWRITE need a dynamic resource, and DISCARD is not READONLY",
     "sdk-api: IDirect3DVertexBuffer9::Lock; Wine: test_vb_lock_flags")
RULE(READ_WRITE_ONLY, "a write-only buffer is not locked for reading",
     "win32: d3dusage, though Windows allows it in Wine: test_writeonly_resource")
RULE(LOCK_RANGE, "a lock lies inside the resource, on whole blocks in the default pool",
     "Wine: test_lockrect_invalid, test_lockbox_invalid, test_surface_blocks; no source: buffers")
RULE(LOCKED_TWICE, "a surface has one lock at a time", "Wine: test_lockrect_invalid")

/* Copies */
RULE(NULL_RESOURCE, "a copy or a fill names its resources",
     "Wine: test_get_render_target_data, color_fill_test; no source: the other copies")
RULE(RECTANGLE, "a rectangle is not empty, and lies inside its surface",
     "sdk-api: UpdateSurface; no source: StretchRect and ColorFill")
RULE(WHOLE_BLOCKS, "a compressed rectangle is whole blocks, or the whole level",
     "Wine: update_surface_test, color_fill_test; no source: StretchRect")
RULE(COPY_WHILE_LOCKED, "a locked surface is not copied from or to",
     "sdk-api: UpdateSurface; no source: the other copies")
RULE(STRETCH_POOL, "StretchRect is between two different surfaces of the default pool",
     "sdk-api: StretchRect, which forbids only stretching within one surface")
RULE(STRETCH_TARGET,
     "StretchRect writes to a render target, or from one off-screen plain surface to another "
     "without stretching",
     "sdk-api: StretchRect")
RULE(STRETCH_FILTER, "StretchRect filters by NONE, POINT or LINEAR", "sdk-api: StretchRect")
RULE(STRETCH_FORMAT,
     "StretchRect neither stretches nor converts compressed formats, and converts only what "
     "CheckDeviceFormatConversion allows",
     "sdk-api: StretchRect")
RULE(STRETCH_DEPTH,
     "depth is copied whole, between like surfaces that are neither textures nor discardable, "
     "outside a scene",
     "sdk-api: StretchRect")
RULE(READ_BACK,
     "GetRenderTargetData is from a single-sampled render target, to system memory of the same "
     "size and format",
     "sdk-api: GetRenderTargetData")
RULE(FRONT_BUFFER,
     "GetFrontBufferData fills an A8R8G8B8 surface in system memory, of the size of the screen",
     "sdk-api: GetFrontBufferData")
RULE(UPDATE_SURFACE,
     "UpdateSurface is from system memory to the default pool, in one format that is neither depth "
     "nor multisampled",
     "sdk-api: UpdateSurface")
RULE(UPDATE_TEXTURE,
     "UpdateTexture is from system memory to the default pool, in one type and format, and the "
     "source has every level of the destination",
     "sdk-api: UpdateTexture")
RULE(COLOR_FILL, "ColorFill fills a render target, or a plain surface of the default pool",
     "sdk-api: ColorFill")

/* State */
RULE(STATE_NUMBER, "a state, stage, sampler, stream or constant is one that Direct3D 9 has",
     "win32: d3drenderstatetype, d3dtexturestagestatetype, d3dsamplerstatetype; Wine: "
     "test_vertex_shader_constant, test_limits, where a far sampler corrupts memory")
RULE(STATE_VALUE, "a state that takes an enumeration gets one of its values",
     "win32: d3drenderstatetype, d3dtexturestagestatetype, d3dsamplerstatetype, which list the "
     "values; Wine's own Direct3D 9 crashes on some others")
RULE(PURE_DEVICE, "a pure device does not give its state back", "win32: d3dcreate")
RULE(PROCESSING_MODE, "only a mixed device changes its vertex processing",
     "sdk-api: SetSoftwareVertexProcessing")
RULE(TEXTURE_POOL, "a texture to draw with is not in SCRATCH, nor in SYSTEMMEM without the cap",
     "sdk-api: SetTexture")
RULE(TARGET_USAGE, "a target or depth surface was created as one, and target 0 is never NULL",
     "sdk-api: SetRenderTarget; Wine: test_resource_access")

/* Draws */
RULE(DRAW_OUTSIDE_SCENE, "draws are inside a scene", "sdk-api: BeginScene")
RULE(PRIMITIVES,
     "a draw has a known type, at most MaxPrimitiveCount primitives, and no index if they are "
     "points",
     "sdk-api: DrawIndexedPrimitive")
RULE(NO_VERTEX_FORMAT, "a draw needs an FVF or a declaration", "Wine: test_draw_primitive")
RULE(DRAW_WHILE_LOCKED, "a locked buffer is not drawn from",
     "sdk-api: IDirect3DVertexBuffer9::Lock, though Windows allows it in Wine: "
     "test_draw_mapped_buffer")
RULE(SOFTWARE_BUFFER,
     "a mixed device in software mode reads buffers that have SOFTWAREPROCESSING or are in system "
     "memory",
     "win32: d3dusage")
RULE(SHADER_COORDINATES,
     "with a vertex shader, each stage has its own coordinate index, and no count in its transform "
     "flags",
     "win32: d3dtexturestagestatetype, d3dtexturetransformflags")
RULE(DEPTH_SIZE, "a depth buffer in use is at least as large as the target",
     "sdk-api: SetRenderTarget")
RULE(DEPTH_SAMPLES, "a depth buffer in use has the multisampling of the target",
     "sdk-api: SetRenderTarget")
RULE(CLEAR_MISSING, "Clear names no depth or stencil that the device lacks", "sdk-api: Clear")
RULE(PROCESS_TARGET,
     "ProcessVertices writes inside its buffer, which has transformed positions unless a "
     "declaration describes it",
     "sdk-api: ProcessVertices, which asks only for an FVF; no source: the rest")

/* Shaders */
RULE(DECLARATION, "elements are aligned to four bytes, have a type, and differ in usage",
     "Wine: test_vertex_declaration_alignment, test_unused_declaration_type; no source: usages")
RULE(VS_INPUT, "a vertex shader declares each input that it reads", ASM_PAGE("vs-registers-input"))
RULE(VS_POSITION, "a vertex shader writes all of oPos",
     ASM_PAGE("vs-registers-position") "; no source: that all four lanes are needed")
RULE(PS_INSTRUCTION, "the version is 1.1 or later, and has the instruction with these operands",
     ASM_PAGE("ps-instructions-ps-1-x"))
RULE(PS_REGISTER, "the register exists, and can be used so in this version and phase",
     ASM_PAGE("ps-registers-ps-1-x"))
RULE(PS_CONSTANT_MODIFIER, "a constant takes no modifier",
     ASM_PAGE("ps-registers-modifiers-source") ", where it is refused in 1.4 and undefined before")
RULE(PS_MODIFIER, "the version has the modifier, selector or write mask",
     ASM_PAGE("ps-registers-modifiers-source") ", and the pages on write masks and swizzling")
RULE(PS_READ_PORTS, "an instruction reads no more registers of a kind than it has ports for",
     ASM_PAGE("ps-registers-ps-1-x"))
RULE(PS_PAIR, "a pair is one colour and one alpha instruction, and neither is dp4 or bem",
     ASM_PAGE("ps-registers-modifiers-write-mask") ", dp4---ps, bem---ps")
RULE(PS_PAIR_READ_PORTS, "a pair reads at most three registers of a kind",
     "no source but players' reports against d3d8to9")
RULE(PS_SLOTS, "a phase has eight arithmetic slots, and four texture slots, or six in 1.4",
     ASM_PAGE("ps-differences") ", cmp---ps")
RULE(PS_ORDER, "in a phase, texture instructions come before arithmetic", "no source")
RULE(PS_UNWRITTEN, "a register is written before it is read, and all of r0 by the end",
     ASM_PAGE("ps-registers-ps-1-x") ", phase---ps")
