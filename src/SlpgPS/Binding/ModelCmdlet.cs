using Slpg.Pca.Comparing;
using Slpg.Pca.Intake;

namespace SlpgPS.Binding;

/// <summary>A command that fits models: one, or one for each group, with their components in order and named.</summary>
public abstract class ModelCmdlet : DataSolverCmdlet
{
    private readonly List<FitJob> pipedGroups = [];
    private ComponentNames names = new(null);
    private Model? earlier;

    /// <summary>
    /// The column whose answers split the rows into groups. Each gets a model of its own, with its name in Group. A
    /// group that cannot be fitted is an error that does not stop the others. Piping Group-Object does the same.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ReadingCompleter))]
    [HelpGroup(StudyGroup)]
    public string? GroupBy { get; set; }

    /// <summary>
    /// An earlier model, or the path of one. Each component takes the place, the sign and the name of the one there
    /// that it is most like. It also sets -Components.
    /// </summary>
    [Parameter, ValidateNotNull]
    [HelpGroup(StudyGroup)]
    public object? AlignTo { get; set; }

    /// <summary>
    /// Names for the components in order, which also sets -Components. A hashtable such as @{ PC2 = 'Load' } names
    /// some.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty]
    [HelpGroup(StudyGroup)]
    public object? ComponentName { get; set; }

    private protected override (Setting Role, string[] Patterns)[] Roles =>
        [.. base.Roles, (Setting.GroupBy, GroupBy is null ? [] : [GroupBy])];

    /// <summary>The number of components that the command's own options imply, or 0.</summary>
    private protected virtual int ImpliedComponents => 0;

    private protected override void Start()
    {
        names = new ComponentNames(ComponentName);
        earlier = AlignTo is null ? null : Objects.ToModel(AlignTo, SessionState);
        int[] implied = [ImpliedComponents, names.InOrder.Length, earlier?.Components.Length ?? 0];
        if (!Has(nameof(Components)))
        {
            Components = implied.FirstOrDefault(count => count > 0, Components);
        }

        base.Start();
    }

    private protected override TrainingInput OpenForTraining() =>
        GroupBy is null ? base.OpenForTraining() : new(this, RowGroups.FirstPass(ReadOptions()));

    private protected override void Take()
    {
        object?[] items = Objects.Unwrap(InputObject) is object?[] list ? list : [InputObject];
        if (!IsGroup(items.FirstOrDefault()))
        {
            base.Take();
            return;
        }

        Forbid("the output of Group-Object, which is in groups already", nameof(GroupBy));
        foreach (PSObject group in items.Select(item => PSObject.AsPSObject(item)))
        {
            var job = new FitJob($"{Objects.Field(group, "Name")}", base.OpenForTraining());
            job.Try(() => job.Input.Data.Add(Objects.Field(group, "Group")));
            pipedGroups.Add(job);
        }
    }

    private protected sealed override void Finish()
    {
        if (GroupBy is null && pipedGroups.Count == 0)
        {
            foreach (object result in Results(Training, group: null))
            {
                WriteObject(result);
            }

            return;
        }

        FitJob[] jobs = GroupBy is null ? PipedJobs() : SplitJobs();
        Workers.For(jobs.Length, k => jobs[k].Run(job => Results(job.Input, job.Group)));
        FitJob.Write(jobs, this);
    }

    /// <summary>
    /// Fits to an input, on any thread. It gives models or levels of a path, and tells the input of warnings.
    /// </summary>
    private protected abstract IEnumerable<object> Fit(TrainingInput input);

    private static bool IsGroup(object? item) =>
        item is PSObject { TypeNames: [string name, ..] }
        && name.EndsWith("Microsoft.PowerShell.Commands.GroupInfo", StringComparison.Ordinal);

    private FitJob[] PipedJobs()
    {
        if (Training.FinishWithAny())
        {
            throw Errors.InvalidInput("The input mixes the output of Group-Object with other data. Give one kind.");
        }

        return [.. pipedGroups];
    }

    private FitJob[] SplitJobs()
    {
        DataSet all = Training.ReadDataSet("-GroupBy");
        FitJob Job((string Name, DataSet Rows) group)
        {
            var table = new TrainingTable(RowGroups.ForGroup(ReadOptions()), KeepsRows);
            var input = new TrainingInput(this, table) { LeftOutBefore = all.LeftOut };
            return new FitJob(group.Name, input) { First = () => RowGroups.Read(group.Rows, table) };
        }

        return Array.ConvertAll(RowGroups.Split(all), Job);
    }

    private IEnumerable<object> Results(TrainingInput input, string? group)
    {
        foreach (object result in Fit(input))
        {
            var level = result as SparsityLevel;
            Model model = Arranged(level?.Model ?? (Model)result);
            model.Group = group;
            model.LeftOut = [.. input.LeftOutBefore, .. model.LeftOut];
            if (level is null)
            {
                input.Warn(model.Warnings);
            }
            else
            {
                level.Model = model;
            }

            yield return level ?? (object)model;
        }
    }

    private Model Arranged(Model model)
    {
        if (earlier is null && ComponentName is null)
        {
            return model;
        }

        var arrangement = new Arrangement(model);
        if (earlier is not null)
        {
            arrangement.AlignTo(earlier);
        }

        names.Apply(arrangement);
        return arrangement.Arranged();
    }
}
