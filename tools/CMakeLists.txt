add_subdirectory(vstool)
add_subdirectory(d3d8run)
add_subdirectory(suite)
