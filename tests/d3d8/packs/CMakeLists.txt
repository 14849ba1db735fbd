if(WIN32)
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
