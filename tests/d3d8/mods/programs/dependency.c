/* A DLL that a plugin needs. */
__declspec(dllexport) const char *dependency_name(void);

const char *dependency_name(void)
{
    return "the dependency";
}
