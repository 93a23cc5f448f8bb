using System.Reflection;
using System.Runtime.Loader;

namespace SlpgPS;

/// <summary>Loads the assemblies in one folder, and leaves all others to the host.</summary>
internal sealed class LibraryContext(string folder) : AssemblyLoadContext("SlpgPS")
{
    public Assembly? Find(AssemblyName name)
    {
        string path = Path.Combine(folder, name.Name + ".dll");
        return File.Exists(path) ? LoadFromAssemblyPath(path) : null;
    }

    protected override Assembly? Load(AssemblyName assemblyName) => Find(assemblyName);
}
