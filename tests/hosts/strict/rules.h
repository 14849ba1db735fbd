/* What the strict host refuses, to be included with RULE(name, text) defined. They follow Direct3D
 * 9's documentation, unless they name another source, though not each was checked against its text.
 * Some Windows enforces in its debug runtime alone, and otherwise leaves the outcome to the driver.
 */

/* Devices and swap chains */
RULE(SWAP_EFFECT, "the swap effect is DISCARD, FLIP or COPY")
RULE(BACK_BUFFER_COUNT, "there are at most three back buffers, and one with COPY")
RULE(MULTISAMPLED_CHAIN, "multisampling needs DISCARD, and a back buffer that is not lockable")
RULE(INTERVAL, "a window takes the intervals DEFAULT, ONE and IMMEDIATE; a screen, TWO to FOUR too")
RULE(WINDOW_REFRESH_RATE, "a window has no refresh rate")
RULE(FULL_SCREEN_MODE, "full screen needs a size and a format, and is not for an extra swap chain")
RULE(BEHAVIOR, "a device has one kind of vertex processing, and a pure one has it in hardware")
RULE(RESET_WHILE_HELD, "no default-pool object, state block or extra swap chain lives at Reset")
RULE(AFTER_FAILED_RESET, "after a failed Reset, only Reset, TestCooperativeLevel and Release work")
RULE(SCENE_PAIRS, "BeginScene and EndScene alternate")
RULE(PRESENT_IN_SCENE, "the render target is not presented inside a scene")
RULE(PRESENT_RECTANGLES, "only a COPY swap chain presents rectangles or a region")

/* Resources */
RULE(EMPTY_RESOURCE, "a resource is not empty")
RULE(POOL, "there are four pools; no buffer is in SCRATCH, and no plain surface is managed")
RULE(USAGE, "targets and depth are in the default pool and not dynamic, managed resources are not "
            "dynamic, no texture is write-only, and no volume is a target") /* and Wine's tests */
RULE(BLOCK_SIZE, "the top level of a compressed resource is whole blocks")
RULE(MULTISAMPLED_LOCKABLE, "a multisampled target is not lockable")
RULE(NOT_LOCKABLE, "in the default pool, only plain surfaces, dynamic textures, and what was "
                   "created lockable can be locked")
RULE(LOCK_FLAGS, "DISCARD and NOOVERWRITE need a dynamic resource, and do not go with READONLY")
RULE(READ_WRITE_ONLY, "a write-only buffer is not locked for reading")
RULE(LOCK_RANGE, "a lock lies inside the resource, on whole blocks in the default pool")
RULE(LOCKED_TWICE, "a surface has one lock at a time") /* Wine's tests */

/* Copies */
RULE(NULL_RESOURCE, "a copy or a fill names its resources")
RULE(RECTANGLE, "a rectangle is not empty, and lies inside its surface")
RULE(WHOLE_BLOCKS, "a compressed rectangle is whole blocks, or the whole level")
RULE(COPY_WHILE_LOCKED, "a locked surface is not copied from or to")
RULE(STRETCH_POOL, "StretchRect is between two different surfaces of the default pool")
RULE(STRETCH_TARGET, "StretchRect writes to a render target, or from one off-screen plain surface "
                     "to another without stretching")
RULE(STRETCH_FILTER, "StretchRect filters by NONE, POINT or LINEAR")
RULE(STRETCH_FORMAT, "StretchRect neither stretches nor converts compressed formats, and converts "
                     "only what CheckDeviceFormatConversion allows")
RULE(STRETCH_DEPTH, "depth is copied whole, between like surfaces that are neither textures nor "
                    "discardable, outside a scene")
RULE(READ_BACK, "GetRenderTargetData is from a single-sampled render target, to system memory of "
                "the same size and format")
RULE(FRONT_BUFFER, "GetFrontBufferData fills an A8R8G8B8 surface in system memory, of the size of "
                   "the screen")
RULE(UPDATE_SURFACE, "UpdateSurface is from system memory to the default pool, in one format that "
                     "is neither depth nor multisampled")
RULE(UPDATE_TEXTURE, "UpdateTexture is from system memory to the default pool, in one type and "
                     "format, and the source has every level of the destination")
RULE(COLOR_FILL, "ColorFill fills a render target, or a plain surface of the default pool")

/* State */
RULE(STATE_NUMBER, "a state, stage, sampler, stream or constant is one that Direct3D 9 has")
RULE(PURE_DEVICE, "a pure device does not give its state back")
RULE(PROCESSING_MODE, "only a mixed device changes its vertex processing")
RULE(TEXTURE_POOL, "a texture to draw with is not in SCRATCH, nor in SYSTEMMEM without the cap")
RULE(TARGET_USAGE, "a target or depth surface was created as one, and target 0 is never NULL")

/* Draws */
RULE(DRAW_OUTSIDE_SCENE, "draws are inside a scene")
RULE(PRIMITIVES, "a draw has a known type, at most MaxPrimitiveCount primitives, and no index if "
                 "they are points")
RULE(NO_VERTEX_FORMAT, "a draw needs an FVF or a declaration") /* Wine's tests */
RULE(DRAW_WHILE_LOCKED, "a locked buffer is not drawn from")
RULE(SOFTWARE_BUFFER, "a mixed device in software mode reads buffers that have SOFTWAREPROCESSING "
                      "or are in system memory")
RULE(DEPTH_SIZE, "a depth buffer in use is at least as large as the target")
RULE(DEPTH_SAMPLES, "a depth buffer in use has the multisampling of the target")
RULE(CLEAR_MISSING, "Clear names no depth or stencil that the device lacks")
RULE(PROCESS_TARGET, "ProcessVertices writes inside its buffer, which has transformed positions "
                     "unless a declaration describes it")

/* Shaders */
RULE(DECLARATION, "elements are aligned to four bytes, have a type, and differ in usage")
RULE(VS_INPUT, "a vertex shader declares each input that it reads")
RULE(VS_POSITION, "a vertex shader writes all of oPos")
RULE(PS_INSTRUCTION, "the version is 1.1 or later, and has the instruction with these operands")
RULE(PS_REGISTER, "the register exists, and can be used so in this version and phase")
RULE(PS_CONSTANT_MODIFIER, "a constant takes no modifier") /* below 1.4: d3d8to9's reports */
RULE(PS_MODIFIER, "the version has the modifier, selector or write mask")
RULE(PS_READ_PORTS, "an instruction reads no more registers of a kind than it has ports for")
RULE(PS_PAIR, "a pair is one colour and one alpha instruction, and neither is dp4 or bem")
RULE(PS_PAIR_READ_PORTS, "a pair reads at most three registers of a kind") /* reports alone */
RULE(PS_SLOTS, "a phase has eight arithmetic slots, and four texture slots, or six in 1.4")
RULE(PS_ORDER, "in a phase, texture instructions come before arithmetic")
RULE(PS_UNWRITTEN, "a register is written before it is read, and all of r0 by the end")
