using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using ArchUnitNET.Domain;
using ArchUnitNET.Loader;

namespace Slpg.Tests;

/// <summary>Holds the directions between the folders of src, which docs/development.md draws.</summary>
public partial class ArchitectureTests
{
    private static readonly string SourceRoot = Path.Combine(RepositoryRoot, "src");
    private static readonly Lazy<ILookup<string, Use>> UsesByFolder = new(FindUses);

    [Fact]
    public void No_folders_use_each_other_however_indirectly()
    {
        foreach (IGrouping<string, Use> folder in UsesByFolder.Value)
        {
            RequireNoPath(folder.Key, folder.Key);
        }
    }

    [Theory]
    [InlineData("Slpg.Core/Runtime", "Slpg.Core/Kernels", "Slpg.Core/Stiefel", "Slpg.Core/Custom", "Slpg.Core/Models")]
    [InlineData("Slpg.Data/Cells", "Slpg.Data/Sources", "Slpg.Data/Layouts", "Slpg.Data/Tables")]
    [InlineData("Slpg.Storage/Files", "Slpg.Storage/Formats", "Slpg.Reports/Traces", "Slpg.Reports/Pages")]
    [InlineData("Slpg.Pca/Preparing", "Slpg.Pca/Statistics", "Slpg.Pca/Sparse", "Slpg.Pca/Problems")]
    [InlineData("Slpg.Pca/Problems", "Slpg.Pca/Counts", "Slpg.Pca/Criteria", "Slpg.Pca/Fitting")]
    [InlineData("Slpg.Pca/Structures", "Slpg.Pca/Fitting", "Slpg.Pca/Calibrating", "Slpg.Pca/Training")]
    [InlineData("Slpg.Pca/Preparing", "Slpg.Pca/Measuring", "Slpg.Pca/Verdicts", "Slpg.Pca/Scoring")]
    [InlineData("Slpg.Pca/Fitting", "Slpg.Pca/Proofs", "Slpg.Pca/Training")]
    [InlineData("Slpg.Monitoring/Expecting", "Slpg.Monitoring/Scoring", "Slpg.Monitoring/Incidents")]
    [InlineData("Slpg.Monitoring/Limits", "Slpg.Monitoring/Watching", "Slpg.Monitoring/Training")]
    [InlineData("SlpgPS/Binding", "SlpgPS/Commands")]
    public void An_earlier_stage_never_uses_a_later_one(params string[] stages)
    {
        Assert.All(stages, stage => Assert.True(Directory.Exists(Path.Combine(SourceRoot, stage)), stage));
        for (int earlier = 0; earlier < stages.Length; earlier++)
        {
            Assert.All(stages[(earlier + 1)..], later => RequireNoPath(stages[earlier], later));
        }
    }

    [Fact]
    public void The_uses_that_are_known_to_exist_are_found()
    {
        Assert.NotNull(FindPath("Slpg.Pca/Training", "Slpg.Core/Stiefel"));
        Assert.NotNull(FindPath("SlpgPS/Commands", "Slpg.Pca/Verdicts"));
    }

    [Theory]
    [InlineData("Slpg.Core")]
    [InlineData("Slpg.KohnSham")]
    [InlineData("Slpg.Baselines")]
    public void The_solvers_cannot_see_PCA_or_files(string project)
    {
        string[] references = ReferencesOf(project);
        Assert.DoesNotContain("Slpg.Pca", references);
        Assert.DoesNotContain("Slpg.Data", references);
    }

    [Fact]
    public void The_reader_knows_nothing_of_what_is_done_with_the_rows()
    {
        Assert.Equal(
            ["Slpg.Core"],
            ReferencesOf("Slpg.Data").Where(name => name.StartsWith("Slpg", StringComparison.Ordinal))
        );
    }

    [Theory]
    [InlineData("Slpg.Pca/", "Slpg.Pca/Intake")]
    [InlineData("Slpg.Monitoring/", "Slpg.Monitoring/Logs")]
    public void One_folder_of_a_library_takes_rows_from_the_reader(string library, string door)
    {
        IEnumerable<string> users =
            from folder in UsesByFolder.Value
            where folder.Key.StartsWith(library, StringComparison.Ordinal)
            where folder.Any(use => use.UsedFolder.StartsWith("Slpg.Data", StringComparison.Ordinal))
            select folder.Key;
        Assert.Equal([door], users);
    }

    [Theory]
    [InlineData("DenseOperator", "FactorOperator", "ReorderedFactor", "PackedOperator")]
    [InlineData("EntryStructure", "RowStructure")]
    public void No_library_above_a_seam_names_its_variants(params string[] variants)
    {
        IEnumerable<Use> uses = UsesByFolder.Value.SelectMany(folder => folder);
        Assert.DoesNotContain(uses, use => variants.Contains(use.Used) && use.UserFolder != "Slpg.Core/Models");
    }

    [Fact]
    public void A_library_opens_its_internals_only_to_those_that_use_it()
    {
        foreach (string library in Directory.GetDirectories(SourceRoot).Select(Path.GetFileName))
        {
            IEnumerable<string> friends = System
                .Reflection.Assembly.Load(library)
                .GetCustomAttributes(typeof(InternalsVisibleToAttribute), inherit: false)
                .Select(attribute => ((InternalsVisibleToAttribute)attribute).AssemblyName)
                .Except(["Slpg.Tests", "Slpg.Benchmarks"]);
            Assert.All(friends, friend => Assert.Contains(library, ReferencesOf(friend)));
        }
    }

    [Fact]
    public void No_two_types_have_one_name()
    {
        IEnumerable<string> names = FoldersOfTypes().Keys.Select(name => name.Split('.')[^1]);
        Assert.DoesNotContain(names.CountBy(name => name), count => count.Value > 1);
    }

    [Fact]
    public void The_manual_s_map_has_every_folder()
    {
        string map = File.ReadAllText(Path.Combine(RepositoryRoot, "docs", "development.md"));
        IEnumerable<string> folders = FoldersOfTypes().Values.Distinct().Select(folder => folder.Split('/')[^1]);
        Assert.All(folders, folder => Assert.Contains($"`{folder}`", map));
    }

    [Fact]
    public void The_commands_never_handle_packed_matrices_or_problems()
    {
        IEnumerable<Use> uses = UsesByFolder.Value["SlpgPS/Commands"];
        Assert.DoesNotContain(uses, use => use.Used is "Tall" or "Problem" or "PcaProblem" or "Simd");
    }

    [Fact]
    public void The_libraries_know_nothing_of_PowerShell()
    {
        foreach (string library in Directory.GetDirectories(SourceRoot, "Slpg.*"))
        {
            Assert.DoesNotContain("System.Management.Automation", ReferencesOf(Path.GetFileName(library)));
            string[] parameters = [.. typeof(Setting).GetFields().Select(field => field.Name)];
            var mention = new Regex($@"[ ""'(]-({string.Join('|', parameters)})\b(?![.(\[])|{Command()}");
            IEnumerable<string> lines = SourceFiles(library).SelectMany(File.ReadLines);
            string[] mentions = [.. lines.Where(line => mention.IsMatch(line))];
            Assert.True(mentions.Length == 0, string.Join('\n', mentions));
        }
    }

    private static string[] ReferencesOf(string project) =>
        [.. System.Reflection.Assembly.Load(project).GetReferencedAssemblies().Select(reference => reference.Name)];

    private static void RequireNoPath(string from, string to)
    {
        string path = FindPath(from, to);
        Assert.True(path is null, path);
    }

    /// <summary>A chain of uses from one folder to another, in words, or null if there is none.</summary>
    private static string FindPath(string from, string to)
    {
        var visited = new HashSet<string>();
        var pending = new Queue<(string Folder, string Path)>([(from, from)]);
        while (pending.TryDequeue(out var step))
        {
            foreach (Use use in UsesByFolder.Value[step.Folder].Where(use => visited.Add(use.UsedFolder)))
            {
                string path = $"{step.Path} ({use.User} uses {use.Used}) {use.UsedFolder}";
                if (use.UsedFolder == to)
                {
                    return path;
                }

                pending.Enqueue((use.UsedFolder, path));
            }
        }

        return null;
    }

    private static ILookup<string, Use> FindUses()
    {
        Dictionary<string, string> folders = FoldersOfTypes();
        string FolderOf(IType type) => folders.GetValueOrDefault(type.FullName.Split('+', '`')[0]);

        IEnumerable<string> projects = Directory.GetDirectories(SourceRoot).Select(Path.GetFileName);
        Architecture architecture = new ArchLoader()
            .LoadAssemblies([.. projects.Select(System.Reflection.Assembly.Load)])
            .Build();
        var uses =
            from user in architecture.Types
            from dependency in user.Dependencies
            let used = dependency.Target
            where FolderOf(user) is not null && FolderOf(used) is not null && FolderOf(user) != FolderOf(used)
            select new Use(FolderOf(user), user.Name, FolderOf(used), used.Name);
        return uses.Distinct().ToLookup(use => use.UserFolder);
    }

    // Public types keep the namespace that they were released in, so the folder must be read from the source.
    private static Dictionary<string, string> FoldersOfTypes()
    {
        var folders = new Dictionary<string, string>();
        foreach (string file in SourceFiles(SourceRoot))
        {
            string text = File.ReadAllText(file);
            string folder = Path.GetRelativePath(SourceRoot, Path.GetDirectoryName(file)).Replace('\\', '/');
            string space = Namespace().Match(text).Groups[1].Value;
            foreach (Match declaration in TopLevelType().Matches(text))
            {
                folders[$"{space}.{declaration.Groups[1].Value}"] = folder;
            }
        }

        return folders;
    }

    private static IEnumerable<string> SourceFiles(string folder) =>
        Directory
            .EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories)
            .Where(file => !Path.GetRelativePath(folder, file).Split(Path.DirectorySeparatorChar).Contains("obj"));

    [GeneratedRegex(@"^namespace ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex Namespace();

    [GeneratedRegex(
        @"^(?:public|internal) [a-z ]*(?:class|record|struct|enum|interface) (\w+)",
        RegexOptions.Multiline
    )]
    private static partial Regex TopLevelType();

    [GeneratedRegex(@"\b(?:Compare|ConvertFrom|ConvertTo|Export|Find|Get|Import|Invoke|Merge|New|Test|Watch)-[A-Z]\w+")]
    private static partial Regex Command();

    private sealed record Use(string UserFolder, string User, string UsedFolder, string Used);
}
