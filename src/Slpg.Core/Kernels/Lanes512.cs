using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Slpg.Kernels;

/// <summary>Eight doubles: AVX-512.</summary>
internal struct Lanes512(Vector512<double> value) : ILanes<Lanes512>
{
    private Vector512<double> value = value;

    public static int Count => 8;

    public static bool Has32Registers => true;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator +(Lanes512 a, Lanes512 b) => new(a.value + b.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator -(Lanes512 a, Lanes512 b) => new(a.value - b.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator *(Lanes512 a, Lanes512 b) => new(a.value * b.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator /(Lanes512 a, Lanes512 b) => new(a.value / b.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Load(ref double source) => new(Vector512.LoadUnsafe(ref source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Lanes512 a, ref double destination) => a.value.StoreUnsafe(ref destination);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 All(double scalar) => new(Vector512.Create(scalar));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddProduct(ref Lanes512 sum, Lanes512 a, Lanes512 b)
    {
        if (Avx512F.IsSupported)
        {
            sum.value = Avx512F.FusedMultiplyAdd(a.value, b.value, sum.value);
            return;
        }

        sum.value += a.value * b.value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Abs(Lanes512 a) => new(Vector512.Abs(a.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Sqrt(Lanes512 a) => new(Vector512.Sqrt(a.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 WithSignOf(Lanes512 magnitude, Lanes512 sign) =>
        new(magnitude.value | (sign.value & Vector512.Create(-0.0)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 ZeroWhereAtMost(Lanes512 a, Lanes512 test, Lanes512 bound) =>
        new(Vector512.AndNot(a.value, Vector512.LessThanOrEqual(test.value, bound.value)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sum(Lanes512 a) => Lanes256.Sum(new(a.value.GetLower() + a.value.GetUpper()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong BitsWhereLess(Lanes512 a, Lanes512 b) =>
        Vector512.LessThan(a.value, b.value).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 LoadWidened(ref float source)
    {
        Vector256<float> singles = Vector256.LoadUnsafe(ref source);
        return Avx512F.IsSupported
            ? new(Avx512F.ConvertToVector512Double(singles))
            : new(Vector512.WidenLower(singles.ToVector512Unsafe()));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 AllSingles(float scalar) => new(Vector512.Create(scalar).AsDouble());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddProductOfSingles(ref Lanes512 sum, Lanes512 a, Lanes512 b)
    {
        if (Avx512F.IsSupported)
        {
            sum.value = Avx512F
                .FusedMultiplyAdd(a.value.AsSingle(), b.value.AsSingle(), sum.value.AsSingle())
                .AsDouble();
            return;
        }

        sum.value = (sum.value.AsSingle() + (a.value.AsSingle() * b.value.AsSingle())).AsDouble();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<float> SumSingles(Lanes512 a, Lanes512 b, Lanes512 c, Lanes512 d)
    {
        if (!Avx512F.IsSupported)
        {
            return Lanes256.SumSingles(Fold(a), Fold(b), Fold(c), Fold(d));
        }

        // Two rounds of interleaving leave a part of each of the four sums in every quarter of the register.
        Vector512<double> first = Interleave(a.value.AsSingle(), b.value.AsSingle());
        Vector512<double> second = Interleave(c.value.AsSingle(), d.value.AsSingle());
        Vector512<float> quarters =
            Avx512F.UnpackLow(first, second).AsSingle() + Avx512F.UnpackHigh(first, second).AsSingle();
        Vector256<float> halves = quarters.GetLower() + quarters.GetUpper();
        return halves.GetLower() + halves.GetUpper();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Interleave(Vector512<float> a, Vector512<float> b) =>
        (Avx512F.UnpackLow(a, b) + Avx512F.UnpackHigh(a, b)).AsDouble();

    private static Lanes256 Fold(Lanes512 a) =>
        new((a.value.GetLower().AsSingle() + a.value.GetUpper().AsSingle()).AsDouble());
}
