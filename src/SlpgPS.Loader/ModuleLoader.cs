using System.Management.Automation;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace SlpgPS;

/// <summary>
/// Imported before the cmdlets. It puts the libraries and their dependencies in a private load context, so that another
/// module's CsvHelper or MathNet and ours never meet.
/// </summary>
public sealed class ModuleLoader : IModuleAssemblyInitializer
{
    private static readonly string[] LibrariesWithPublicTypes =
    [
        "Slpg.Core",
        "Slpg.Data",
        "Slpg.KohnSham",
        "Slpg.Baselines",
        "Slpg.Monitoring",
    ];

    private static readonly Lazy<LibraryContext> Context = new(Install);

    /// <summary>Safe to call again, and from several runspaces at once.</summary>
    public void OnImport() => _ = Context.Value;

    private static LibraryContext Install()
    {
        string portable = Path.GetDirectoryName(typeof(ModuleLoader).Assembly.Location)!;
        string precompiled = Path.Combine(portable, "precompiled", HostKind());
        string folder = Directory.Exists(precompiled) ? precompiled : portable;
        var context = new LibraryContext(Path.Combine(folder, "lib"));

        // The cmdlets, and whatever a user compiles with Add-Type, live in the default context and must see the same
        // Slpg types.
        AssemblyLoadContext.Default.Resolving += (_, name) => IsOurLibrary(name) ? context.Find(name) : null;

        if (Environment.ProcessorCount > 1)
        {
            WarmUpInBackground(context);
        }

        // PowerShell goes on to load the portable cmdlets. .NET sees that they are the same build, and keeps these.
        AssemblyLoadContext.Default.LoadFromAssemblyPath(Path.Combine(folder, "SlpgPS.dll"));

        NamePublicTypes(context);
        return context;
    }

    /// <summary>
    /// What native code must have been made for, such as win-x64-net8.0. .NET refuses an assembly with code for another
    /// system or architecture, and ignores code for another version.
    /// </summary>
    private static string HostKind()
    {
        string architecture = RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant();
        return Invariant($"{SystemName()}-{architecture}-net{Environment.Version.Major}.0");
    }

    private static string SystemName()
    {
        if (OperatingSystem.IsWindows())
        {
            return "win";
        }

        return OperatingSystem.IsMacOS() ? "osx" : "linux";
    }

    private static bool IsOurLibrary(AssemblyName name) =>
        name.Name?.StartsWith("Slpg.", StringComparison.Ordinal) == true;

    /// <summary>A spare core compiles the numerics while PowerShell is still importing.</summary>
    private static void WarmUpInBackground(LibraryContext context)
    {
        Assembly pca = context.LoadFromAssemblyName(new AssemblyName("Slpg.Pca"));
        _ = Task.Run(() =>
        {
            Type warmUp = pca.GetType("Slpg.Pca.Training.WarmUp", throwOnError: true)!;
            warmUp.GetMethod("Run")!.Invoke(null, null);
        });
    }

    /// <summary>PowerShell does not look in private contexts for a type name such as [Slpg.Matrix].</summary>
    private static void NamePublicTypes(LibraryContext context)
    {
        Type? accelerators = typeof(PSObject).Assembly.GetType("System.Management.Automation.TypeAccelerators");
        MethodInfo? addAccelerator = accelerators?.GetMethod("Add");
        foreach (string library in LibrariesWithPublicTypes)
        {
            Assembly assembly = context.LoadFromAssemblyName(new AssemblyName(library));
            foreach (Type type in assembly.ExportedTypes)
            {
                addAccelerator?.Invoke(null, [type.FullName, type]);
            }
        }
    }
}
