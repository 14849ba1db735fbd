if(WIN32)
  add_d3d8_program(texture_packs dumping.c replacing.c limits.c pack.c dds_file.c ../player/game.c)
  target_link_libraries(texture_packs PRIVATE wine_harness stb)
  foreach(topic dumping replacing limits)
    add_wine_run(packs_${topic} texture_packs TIMEOUT 300 ARGS ${topic})
  endforeach()

  add_d3d8_program(bench_packs bench.c pack.c dds_file.c ../player/game.c)
  target_link_libraries(bench_packs PRIVATE wine_harness stb)
  return()
endif()

set(dll ${PROJECT_SOURCE_DIR}/d3d8)
add_library(pack_units STATIC ${dll}/packs/dds.c ${dll}/packs/dxt.c ${dll}/packs/mip_chain.c
  ${dll}/packs/texmod.c ${dll}/resource/channels.c)
target_link_libraries(pack_units PUBLIC base_units)

add_unit_test(test_pack_formats formats.c dds_file.c)
target_link_libraries(test_pack_formats PRIVATE pack_units)

if(D3D8SW_FUZZERS)
  foreach(reader dds definitions)
    add_fuzzer(fuzz_${reader} ${CMAKE_CURRENT_SOURCE_DIR}/seeds/${reader} fuzz_${reader}.c)
    target_link_libraries(fuzz_${reader} PRIVATE pack_units)
  endforeach()
endif()
