namespace SlpgPS.Binding;

/// <summary>One group's fit. It runs on any thread, and keeps what it has to say for the command's own.</summary>
internal sealed class FitJob
{
    private readonly List<string> warnings = [];
    private object[] results = [];
    private SlpgException? failure;

    public FitJob(string group, TrainingInput input)
    {
        Group = group;
        Input = input;
        input.OnWarning = warnings.Add;
    }

    public string Group { get; }

    public TrainingInput Input { get; }

    /// <summary>What brings the group's rows to its input, if they have not come yet.</summary>
    public Action? First { get; init; }

    /// <summary>Writes each group's error or results in turn. A warning that several share is given once.</summary>
    public static void Write(FitJob[] jobs, PSCmdlet command)
    {
        var groupsByWarning = jobs.SelectMany(job => job.warnings.Distinct(), (job, warning) => (job.Group, warning))
            .GroupBy(each => each.warning, each => each.Group);
        foreach (IGrouping<string, string> groups in groupsByWarning)
        {
            string noun = groups.Count() == 1 ? "Group" : "Groups";
            command.WriteWarning($"{noun} {Wording.List(groups)}: {groups.Key}");
        }

        foreach (FitJob job in jobs)
        {
            if (job.failure is { } cause)
            {
                var error = new SlpgException(cause.Id, $"Group '{job.Group}' has no model. {cause.Message}", cause);
                command.WriteError(Errors.ToRecord(error, job.Group));
            }

            command.WriteObject(job.results, enumerateCollection: true);
        }
    }

    /// <summary>Does a part of the work, unless an earlier one has failed.</summary>
    public void Try(Action? work)
    {
        try
        {
            if (failure is null)
            {
                work?.Invoke();
            }
        }
        catch (SlpgException error)
        {
            failure = error;
        }
    }

    public void Run(Func<FitJob, IEnumerable<object>> fit)
    {
        Try(First);
        Try(() => results = [.. fit(this)]);
    }
}
