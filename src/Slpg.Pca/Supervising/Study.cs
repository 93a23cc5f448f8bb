using Slpg.Models;
using Slpg.Pca.Gaps;
using Slpg.Pca.Responses;
using Slpg.Preparation;

namespace Slpg.Pca.Supervising;

/// <summary>
/// A table and its response, fit to learn from, with a word on whatever had to be done to make them so.
/// </summary>
internal sealed class Study
{
    /// <summary>Tuning holds out two folds at a time, and a class must still have a row in the rest.</summary>
    private const int FewestOfClass = 3;

    /// <summary>With fewer rows, one of them moves a class's error by more than a fifth.</summary>
    private const int FewOfClass = 5;

    /// <summary>So few different numbers may well be codes.</summary>
    private const int MostCodes = 5;

    /// <summary>A copy that was rounded to about three digits of its spread is still this much alike.</summary>
    private const double CopyLikeness = 1 - 1e-5;

    /// <summary>Few things that are measured come this close to an outcome without having been made from it.</summary>
    private const double SuspectLikeness = 0.99;

    private readonly List<string> warnings = [];
    private readonly IReadOnlyCollection<string> demanded;

    /// <param name="data">Rows with columns in the role of <see cref="Setting.Response"/>.</param>
    /// <param name="demanded">The variables that the user named, which stay even if they copy the response.</param>
    public Study(DataSet data, IReadOnlyCollection<string> demanded)
    {
        this.demanded = demanded;
        Data = data;
        Response = Columns is [{ Words: not null }] ? ClassesOf(Columns[0].Name) : NumbersOf(Columns);
        LeaveOutCopies();
        Filled = Data.Sparse is null ? Data.WithValues(Fill(Data.Values, Data.Design)) : Data;
    }

    /// <summary>The rows as they were read.</summary>
    public DataSet Data { get; private set; }

    /// <summary>The rows with any gaps filled.</summary>
    public DataSet Filled { get; }

    public Response Response { get; }

    public IReadOnlyList<string> Warnings => warnings;

    private RoleColumn[] Columns => Array.FindAll(Data.RoleColumns, column => column.Role == Setting.Response);

    private double[] Weights => Data.Design.RelativeWeights(Data.Observations);

    /// <summary>A study of some of these rows.</summary>
    public Study With(DataSet some)
    {
        if (some == Data)
        {
            return this;
        }

        var study = new Study(some, demanded);
        study.warnings.InsertRange(0, warnings.Except(study.warnings).ToArray());
        return study;
    }

    /// <summary>Some rows, with any gaps filled from those rows alone.</summary>
    public double[][] RowsAlone(int[] rows) =>
        Fill(Array.ConvertAll(rows, row => Data.Values[row]), Data.Design.Select(rows));

    private static SlpgException Invalid(string message) => new("InvalidResponse", message);

    private double[][] Fill(double[][] rows, Design design)
    {
        if (!Array.Exists(rows, GappyCells.HasGap))
        {
            return rows;
        }

        return new Recipe(Data.Preparation).FitsThroughGaps
            ? Completion.Of(Data.Variables, rows, design).Predicted
            : ExpectedValues.Fill(rows, design);
    }

    private ClassResponse ClassesOf(string name)
    {
        string[] words = Columns[0].Words!;
        ILookup<string, string> byClass = words.ToLookup(word => word, Names.Comparer);
        string[] SmallerThan(int size) => [.. byClass.Where(rows => rows.Count() < size).Select(rows => rows.Key)];

        string[] rare = SmallerThan(FewestOfClass);
        if (byClass.Count - rare.Length < 2)
        {
            throw Invalid(
                $"'{name}' needs two classes with at least {FewestOfClass} rows each, and has "
                    + $"{Wording.List(byClass.Select(rows => Invariant($"{rows.Key} ({rows.Count()})")))}. "
                    + $"Give {Setting.Response} a column whose answers repeat, or give more rows."
            );
        }

        if (rare.Length > 0)
        {
            bool IsRare(int row) => byClass[words[row]].Count() < FewestOfClass;
            Data = Data.WithoutRows(IsRare, row => $"its class '{words[row]}' has too few rows");
            warnings.Add(
                $"'{name}' has fewer than {FewestOfClass} rows of {Wording.List(rare)}, too few to learn and to check. "
                    + $"Those {Wording.Count(words.Length - Data.Observations, "row")} are left out, and the model "
                    + "never predicts such a class. Give more rows, or join it to another class."
            );
        }

        if (SmallerThan(FewOfClass).Except(rare).ToArray() is [_, ..] few)
        {
            warnings.Add(
                $"'{name}' has fewer than {FewOfClass} rows of {Wording.List(few)}. Every class counts alike, "
                    + "so the held-out error is rough. Give more rows, or join small classes."
            );
        }

        return new ClassResponse(name, Columns[0].Words!, Weights);
    }

    private NumericResponse NumbersOf(RoleColumn[] columns)
    {
        foreach (RoleColumn column in columns)
        {
            if (column.Numbers is null)
            {
                throw Invalid(
                    $"'{column.Name}' holds classes, and {Setting.Response} takes several columns only if all hold "
                        + "numbers. Fit a model for it alone."
                );
            }

            int different = column.Numbers.Distinct().Take(MostCodes + 1).Count();
            if (different < 2)
            {
                throw Invalid(
                    $"'{column.Name}' is the same in every row. Give {Setting.Response} a column that varies."
                );
            }

            if (columns.Length == 1 && different <= MostCodes && Array.TrueForAll(column.Numbers, double.IsInteger))
            {
                warnings.Add(
                    $"'{column.Name}' has only {different} different values, and is predicted as a number. "
                        + $"If they stand for classes, name it in {Setting.Category} too."
                );
            }
        }

        return new NumericResponse(
            [.. columns.Select(each => each.Name)],
            [.. columns.Select(each => each.Numbers!)],
            Weights
        );
    }

    /// <summary>Gives a variable's values, or null if it has too few entries to follow the response.</summary>
    private Func<int, double[]?> MayBeCopies()
    {
        if (Data.Sparse is not { } sparse)
        {
            double[][] rows = ExpectedValues.Fill(Data.Values, Design.Plain);
            return j => Array.ConvertAll(rows, row => row[j]);
        }

        // A copy has an entry for a whole class, or for every number but the commonest.
        int Needed(RoleColumn column) =>
            column.Words?.GroupBy(word => word, Names.Comparer).Min(rows => rows.Count())
            ?? sparse.Count - column.Numbers!.GroupBy(number => number).Max(rows => rows.Count());
        int fewest = Columns.Min(Needed) / 2;
        int[] counts = sparse.ColumnCounts();
        return j => counts[j] > fewest ? sparse.Column(j) : null;
    }

    private void LeaveOutCopies()
    {
        Func<int, double[]?> columnOf = MayBeCopies();
        string[] names = Data.Variables;
        double[] likeness = Workers.Map(names.Length, j => columnOf(j) is { } column ? Response.Likeness(column) : 0);
        bool IsCopy(int j) => likeness[j] > CopyLikeness && !demanded.Contains(names[j], Names.Comparer);

        string[] copies = [.. names.Where((_, j) => IsCopy(j))];
        string[] suspects = [.. names.Where((_, j) => likeness[j] > SuspectLikeness && !IsCopy(j))];
        string response = Wording.List(Response.Columns);
        if (copies.Length == names.Length)
        {
            throw Invalid(
                $"Every variable is a copy of {response}. To use one all the same, name it in {Setting.Property}."
            );
        }

        if (copies.Length > 0)
        {
            Data = Data.WithoutVariables(IsCopy, $"a copy of {response}");
            warnings.Add(
                $"Left out {Wording.List(copies)}, as a copy of {response} that new rows are unlikely to have. "
                    + $"To use it all the same, name it, as in {Setting.Property} *, '{copies[0]}'."
            );
        }

        if (suspects.Length > 0)
        {
            warnings.Add(
                $"{response} can almost be read off {Wording.List(suspects)}. If that is not known before the outcome "
                    + $"is, the held-out error is too good. Leave it out with {Setting.ExcludeProperty}."
            );
        }
    }
}
