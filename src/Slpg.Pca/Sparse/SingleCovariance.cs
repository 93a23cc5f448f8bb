using System.Runtime.CompilerServices;
using Slpg.Kernels;

namespace Slpg.Pca.Sparse;

/// <summary>
/// L = AᵀA for wide data, with A rounded to single precision. The scores AX are summed in double precision, so the
/// variances that a search compares are exact for the rounded data. Only the gradient is rough, in its seventh digit,
/// and that moves a variance in its fourteenth.
/// </summary>
/// <param name="rounded">Aᵀ: a row for each variable.</param>
/// <param name="diagonal">The variables' variances.</param>
internal sealed class SingleCovariance(SingleRows rounded, double[] diagonal) : SearchCovariance
{
    /// <summary>The singles that one task of a product reads: 256 kB, which stay in a core's own cache.</summary>
    private const int EntriesPerPart = 1 << 16;

    public override SingleRows Rounded => rounded;

    public override double[] Diagonal => diagonal;

    public override SparseProduct Times(SparseColumns x) => new Product(rounded, x);

    public override SearchCovariance Restrict(int[] variables)
    {
        double[] chosen = new double[variables.Length];
        PaddedColumns.Gather(Diagonal, variables, chosen);
        return new SingleCovariance(rounded.SelectRows(variables), chosen);
    }

    private sealed class Product : SparseProduct
    {
        private readonly SingleRows variables;

        /// <summary>AX.</summary>
        private readonly PaddedColumns scores;

        public Product(SingleRows variables, SparseColumns x)
            : base(variables.Rows)
        {
            this.variables = variables;
            scores = new PaddedColumns(variables.Stride, x.Columns);
            AddScores(x);
        }

        /// <summary>A few times what the rounding of one entry does to its square.</summary>
        public override double Rounding => 5e-7;

        private int RowsPerPart =>
            Math.Max(EntriesPerPart / variables.Stride / SingleRows.GroupRows, 1) * SingleRows.GroupRows;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override Matrix Scores()
        {
            var products = new Matrix(scores.Columns, scores.Columns);
            for (int j = 0; j < scores.Columns; j++)
            {
                for (int k = 0; k <= j; k++)
                {
                    products.Row(j)[k] = Simd.Best.Dot(scores.Column(j), scores.Column(k));
                    products.Row(k)[j] = products.Row(j)[k];
                }
            }

            return products;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Expand(Matrix factor, PaddedColumns result)
        {
            if (factor.Columns == 0)
            {
                return;
            }

            using var mixed = new PaddedColumns(variables.Stride, 1);
            var weights = new SingleRows(factor.Columns, variables.Stride);
            for (int j = 0; j < factor.Columns; j++)
            {
                scores.Mix(factor, j, mixed.Values);
                weights.SetRow(j, mixed.Values);
            }

            int rows = variables.Rows;
            int rowsPerPart = RowsPerPart;
            Workers.For((rows + rowsPerPart - 1) / rowsPerPart, part =>
            {
                int first = part * rowsPerPart;
                int count = Math.Min(rowsPerPart, rows - first);
                SingleRows ofPart = count == rows ? variables : variables.Slice(first, count);
                Simd.Best.SingleDots(ofPart, weights, result.Values[first..], result.Stride);
            });
        }

        public override void Dispose()
        {
            scores.Dispose();
            base.Dispose();
        }

        /// <summary>A part at a time, so that a variable which several components use is fetched only once.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void AddScores(SparseColumns x)
        {
            int parts = 1 + (x.NonZero / Math.Max(x.Columns, 1) / RowsPerPart);
            for (int part = 0; part < parts; part++)
            {
                Session.ThrowIfCancelled();
                for (int j = 0; j < x.Columns; j++)
                {
                    (int[] rows, double[] values) = x[j];
                    int first = (int)((long)rows.Length * part / parts);
                    int end = (int)((long)rows.Length * (part + 1) / parts);
                    Simd.Best.AddRows(variables, rows.AsSpan(first..end), values.AsSpan(first..end), scores.Column(j));
                }
            }
        }
    }
}
