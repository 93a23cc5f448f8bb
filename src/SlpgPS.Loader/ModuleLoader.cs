using System.Management.Automation;
using System.Reflection;
using System.Runtime.Loader;

namespace SlpgPS;

/// <summary>
/// Imported before the cmdlets. It puts the libraries and their dependencies in a private load context, so that another
/// module's CsvHelper or MathNet and ours never meet.
/// </summary>
public sealed class ModuleLoader : IModuleAssemblyInitializer
{
    private static readonly Lazy<LibraryContext> Context = new(Install);

    /// <summary>Safe to call again, and from several runspaces at once.</summary>
    public void OnImport() => _ = Context.Value;

    private static LibraryContext Install()
    {
        var context = new LibraryContext(
            Path.Combine(Path.GetDirectoryName(typeof(ModuleLoader).Assembly.Location)!, "lib")
        );

        // The cmdlets, and whatever a user compiles with Add-Type, live in the default context and must see the same Slpg types.
        AssemblyLoadContext.Default.Resolving += (_, name) =>
            name.Name?.StartsWith("Slpg.", StringComparison.Ordinal) == true ? context.Find(name) : null;

        if (Environment.ProcessorCount > 1)
        {
            Assembly pca = context.LoadFromAssemblyName(new AssemblyName("Slpg.Pca"));
            _ = Task.Run(() =>
                pca.GetType("Slpg.Pca.Training.WarmUp", throwOnError: true)!.GetMethod("Run")!.Invoke(null, null)
            );
        }

        // PowerShell does not look in private contexts for a type name such as [Slpg.Matrix].
        MethodInfo? addAccelerator = typeof(PSObject)
            .Assembly.GetType("System.Management.Automation.TypeAccelerators")
            ?.GetMethod("Add");
        foreach (string library in (string[])["Slpg.Core", "Slpg.Data", "Slpg.KohnSham", "Slpg.Baselines"])
        {
            foreach (Type type in context.LoadFromAssemblyName(new AssemblyName(library)).ExportedTypes)
            {
                addAccelerator?.Invoke(null, [type.FullName, type]);
            }
        }

        return context;
    }

    private sealed class LibraryContext(string folder) : AssemblyLoadContext("SlpgPS")
    {
        public Assembly? Find(AssemblyName name) =>
            Path.Combine(folder, name.Name + ".dll") is var path && File.Exists(path)
                ? LoadFromAssemblyPath(path)
                : null;

        protected override Assembly? Load(AssemblyName assemblyName) => Find(assemblyName);
    }
}
