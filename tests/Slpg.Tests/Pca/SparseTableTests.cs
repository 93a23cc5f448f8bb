using System.Text;
using CsCheck;
using Slpg.Data;
using Slpg.Data.Tables;
using Slpg.Kernels;
using Slpg.Models;
using Slpg.Operators;
using Slpg.Pca.Criteria;
using Slpg.Pca.Intake;
using Slpg.Pca.Scoring;
using Slpg.Pca.Statistics;
using Slpg.Pca.Structures;
using Slpg.Pca.Supervising;
using Slpg.Pca.Training;

namespace Slpg.Tests;

/// <summary>Tables that are mostly zeros give what they give when they are held in full.</summary>
public class SparseTableTests
{
    private const int Words = 2400;

    private static readonly DataSet Documents = Counts(rows: 900, Words, seed: 1);

    [Fact]
    public void The_operator_is_the_covariance_of_any_weighted_resample() =>
        ForAll(Gen.Select(Gen.Int[0, 1000], Gen.Int[1, 9], Gen.Bool, Gen.Bool), 30, drawn =>
        {
            (int seed, int components, bool centers, bool standardizes) = drawn;
            var random = new Random(seed);
            DataSet data = Counts(rows: 50, words: 70, seed);
            var design = new Design([.. Enumerable.Range(0, 50).Select(_ => 0.5 + random.NextDouble())], []);
            int[] chosen = [.. Enumerable.Range(0, 80).Select(_ => random.Next(50))];
            var scaling = new Scaling(centers, standardizes);
            CovarianceOperator sparse = SparseCovariances
                .Of(data.Variables, data.Sparse, design, chosen, scaling)
                .ToOperator();
            Covariance full = Covariances.OfRows(
                data.Variables,
                80,
                k => data.Sparse.Row(chosen[k]),
                scaling,
                design.Select(chosen)
            );
            Matrix x = Gaussian(70, components, seed);

            var expected = full.Values.ToOracle();
            Near(expected * x.ToOracle(), sparse.Apply(Tall.From(x)).ToMatrix().ToOracle(), 1e-10);
            Near(x.ToOracle().Transpose() * expected * x.ToOracle(), sparse.Compress(Tall.From(x)).ToOracle(), 1e-10);
            Near(
                full.ToOperator().Restrict([9, 2, 30]).ToMatrix().ToArray(),
                sparse.Restrict([9, 2, 30]).ToMatrix().ToArray(),
                1e-10
            );
            Near(
                [
                    [.. expected.Diagonal()],
                ],
                [sparse.Diagonal],
                1e-10
            );
        });

    [Theory, InlineData(false), InlineData(true)]
    public void A_fit_is_that_of_the_full_table(bool isRepresentative)
    {
        Model Of(DataSet data) =>
            isRepresentative
                ? Trainer.Run(
                    Cov(data, standardize: false),
                    2,
                    Reconstruction.Instance,
                    new Sparsity.Total(Structure.Rows, 4),
                    new()
                )
                : Fit(Cov(data, standardize: false), 3, Each(5));

        Model sparse = Of(Documents);
        Model full = Of(Documents.Full());

        Near(full.Loadings, sparse.Loadings, 1e-3);
        Assert.Equal(full.ExplainedVariance, sparse.ExplainedVariance, 1e-6);
        Assert.Equal(full.Components[^1].OrdinaryVariance, sparse.Components[^1].OrdinaryVariance, 1e-9);
        Assert.NotNull(Documents.Sparse);
    }

    [Fact]
    public void A_fit_is_the_same_on_any_number_of_threads()
    {
        Model On(int threads)
        {
            using Session.Scope scope = new Session { ThreadLimit = threads }.Enter();
            return Fit(Cov(Documents, standardize: false), 3, Each(5));
        }

        Assert.Equal(On(1).Regression, On(4).Regression);
    }

    [Fact]
    public void An_eigenvalue_that_is_repeated_many_times_is_found_each_time()
    {
        // Eight blocks of rows, each with a word to itself, and a hundred other words that are all weaker.
        var builder = new SparseRowsBuilder(108);
        for (int k = 0; k < 800; k++)
        {
            builder.Add([k % 8, 8 + (k % 100)], [k % 16 < 8 ? 10 : -10, 0.001 * (1 + (k % 100))]);
        }

        DataSet data = Rows(new Matrix(1, 108)).WithValues(builder.Finish());
        double[] expected = Eigenvalues(Cov(data.Full(), standardize: false).Values.ToOracle());

        Near([expected[..9]], [LeadingEigen.Of(Cov(data, standardize: false).ToOperator(), 9).Values], 1e-8);
    }

    [Fact]
    public void Held_out_rows_score_as_they_do_in_full()
    {
        DataSet data = Counts(rows: 60, words: 90, seed: 3);
        int[] held = [.. Enumerable.Range(20, 30)];
        double[] roots = [.. Enumerable.Range(0, 60).Select(k => 1 + (k % 3 / 2.0))];
        double[] center = [.. Enumerable.Range(0, 90).Select(j => 0.01 * j)];
        double[] multipliers = [.. Enumerable.Range(0, 90).Select(j => 1.0 + (j % 4))];
        Tall x = Tall.From(Gaussian(90, 2, 1));
        Tall slopes = Tall.From(Gaussian(90, 2, 2));
        foreach (double[] weights in new[] { roots, [.. roots.Select(_ => 1.0)] })
        {
            bool recenters = weights != roots;
            Matrix full = Matrix.Create(90, 30, (j, k) =>
                weights[held[k]] * (data.Sparse.Row(held[k])[j] - center[j]) * multipliers[j]
            );
            var expected = new HeldOutScorer(Tall.From(full), recenters);
            var actual = new SparseHeldOutScorer(new(data.Sparse, weights, center, multipliers), held, recenters);

            double[] Figures(IHeldOutScorer scorer) =>
                scorer.Score(x) is var (share, excess, variance)
                    ? [share, excess, variance, scorer.Rebuilt(x, slopes)]
                    : [];
            Near([Figures(expected)], [Figures(actual)], 1e-9);
        }
    }

    [Fact]
    public void A_supervised_fit_is_that_of_the_full_table()
    {
        double[] Word(int j) => Documents.Sparse.Column(j);
        double[] noise = Gaussian(900, 1, 5).Entries;
        DataSet data = Documents.WithValues(Documents.Sparse);
        data.RoleColumns =
        [
            new(Setting.Response, "y", [.. noise.Select((each, k) => each + Word(0)[k] - Word(7)[k])], null),
        ];
        Model Of(DataSet rows) =>
            new SupervisedFit(new Scaling(true, false)) { Request = new Sparsity.Total(Structure.Rows, 2) }.Run(
                new Study(rows, []),
                new()
            );

        Model sparse = Of(data);
        Model full = Of(data.Full());

        Near(full.Coefficients, sparse.Coefficients, 1e-6);
        Assert.Equal(full.CrossValidatedError.Value, sparse.CrossValidatedError.Value, 1e-6);
    }

    [Fact]
    public void New_rows_are_outliers_about_as_often_as_stated_though_they_have_new_words()
    {
        DataSet training = Counts(rows: 1500, words: 20_000, seed: 1);
        Model model = Fit(Cov(training, standardize: false), 3, Each(5));
        var scorer = new Scorer(model, 0.99);
        SparseRows later = Counts(rows: 1500, words: 20_000, seed: 2).Sparse;

        int outliers = Enumerable.Range(0, 1500).Count(k => scorer.Score("", later.Row(k)).IsOutlier == true);

        Assert.True(model.ConstantVariables.Length > 1000);
        Assert.InRange(outliers, 3, 40);
    }

    [Fact]
    public void A_shuffle_keeps_each_columns_values()
    {
        SparseRows shuffled = Documents.Sparse.Shuffled([.. Enumerable.Range(0, Words)], new Random(1));

        Assert.Equal(Documents.Sparse.Column(3).Order(), shuffled.Column(3).Order());
        Assert.NotEqual(Documents.Sparse.Column(3), shuffled.Column(3));
    }

    [Fact]
    public void Every_source_of_one_table_is_prepared_alike_and_kept_sparse()
    {
        SparseRows rows = Documents.Sparse;
        IEnumerable<int> all = Enumerable.Range(0, rows.Count);
        IEnumerable<(int Row, int Column, double Value)> entries =
            from k in all
            from entry in rows.ColumnsOf(k).ToArray().Zip(rows.ValuesOf(k).ToArray())
            select (k + 1, entry.First + 1, entry.Second);
        string matrix =
            $"%%MatrixMarket matrix coordinate integer general\n{Words} {rows.Count} {rows.Entries}\n"
            + string.Concat(
                entries.OrderBy(entry => entry.Column).Select(entry => $"{entry.Column} {entry.Row} {entry.Value}\n")
            );
        string wide =
            string.Join(
                '\n',
                all.Select(k => string.Join(',', rows.Row(k))).Prepend(string.Join(',', Documents.Variables))
            ) + "\n";
        var options = new ReadOptions
        {
            Normalize = "Total",
            Wildcard = pattern => _ => pattern == "*",
            Changes = kind => kind == Setting.Log ? ["*"] : [],
            ExcludeProperty = [Documents.Variables[4]],
        };
        DataSet Sparse(Action<Table> read, ReadOptions how)
        {
            var table = new TrainingTable(how, keepRows: true) { MayBeSparse = true };
            read(table);
            return table.ToDataSet();
        }

        Action<Table> Text(string text) =>
            table => Data.Sources.DataFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), "it", table);
        DataSet expected = Read(wide, options);
        DataSet[] sources =
        [
            Sparse(Text(matrix), options with { Transpose = true, VariableName = Documents.Variables }),
            Sparse(Text(wide), options),
            Sparse(table => MemorySources.Read(Documents, table), options),
        ];
        foreach (DataSet source in sources)
        {
            Assert.NotNull(source.Sparse);
            Assert.Equal(expected.Variables, source.Variables);
            Near(expected.Values, source.Values, 1e-13);
        }
    }

    [Fact]
    public void A_column_with_a_large_offset_keeps_the_table_in_full()
    {
        DataSet data = Documents.Full();
        Assert.NotNull(SparseCovariances.Suited(data).Sparse);

        for (int k = 0; k < data.Observations; k++)
        {
            data.Values[k][9] = 1e9 + (k % 3);
        }

        Assert.Null(SparseCovariances.Suited(data).Sparse);
    }

    [Theory]
    [InlineData("coordinate real general\n% note\n2 3 3\n2 3 1.5\n1 1 2\n2 3 1\n", "2,0,0|0,0,2.5")]
    [InlineData("coordinate pattern symmetric\r\n2 2 2\r\n1 1\r\n2 1\r\n", "1,1|1,0")]
    [InlineData("array real general\n2 2\n1\n2\n3\n4e0", "1,3|2,4")]
    public void Each_kind_of_Matrix_Market_file_is_read(string text, string rows) =>
        Assert.Equal(
            rows,
            string.Join(
                '|',
                Read($"%%MatrixMarket matrix {text}")
                    .Values.Select(row =>
                        string.Join(',', row.Select(value => FormattableString.Invariant($"{value}")))
                    )
            )
        );

    [Theory]
    [InlineData("2 2 2\n1 1 1\n", "ends after 1")]
    [InlineData("2 2 1\n1 1 1\n2 2 1\n", "line 4")]
    [InlineData("2 2 1\n3 1 1\n", "line 3")]
    [InlineData("2 2 1\n1 1 1,5\n", "line 3")]
    [InlineData("2 2 1\n1 1.5 2\n", "line 3")]
    [InlineData("2 2 1\n1 1 NaN\n", "line 3")]
    [InlineData("2 2\n", "line 2")]
    public void A_damaged_Matrix_Market_file_is_refused_with_the_place(string text, string mention) =>
        Refused("UnreadableFile", () => Read($"%%MatrixMarket matrix coordinate real general\n{text}"), mention);

    /// <summary>
    /// Words drawn by Zipf's law. Half of the rows also repeat the five words of one of three topics.
    /// </summary>
    private static DataSet Counts(int rows, int words, int seed)
    {
        var random = new Random(seed);
        var builder = new SparseRowsBuilder(words);
        for (int k = 0; k < rows; k++)
        {
            double[] row = new double[words];
            for (int draw = 0; draw < 30; draw++)
            {
                row[(int)(20 * Math.Pow(1 + (words / 20.0), random.NextDouble())) - 20]++;
            }

            for (int draw = 0; k % 2 == 0 && draw < 10 + (k % 3 * 3); draw++)
            {
                row[(5 * (k % 3)) + random.Next(5)]++;
            }

            builder.Add(row);
        }

        DataSet data = Rows(new Matrix(1, words)).WithValues(builder.Finish());
        data.Labels = [.. Enumerable.Range(1, rows).Select(k => $"{k}")];
        return data;
    }
}
