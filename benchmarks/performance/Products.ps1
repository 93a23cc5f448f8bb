# Aᵀ(AX), the product that a fit spends its time in, beside OpenBLAS.
Assert-Available Python

$shapes = foreach ($table in @{ Rows = 200; Variables = 5000 }, @{ Rows = 128; Variables = 12625 }) {
    foreach ($components in 3, 5, 10, 20) {
        $table + @{ Components = $components }
    }
}
$sizes = $shapes | ForEach-Object { $_.Rows, $_.Variables, $_.Components }
$ours = Invoke-Measurement CovarianceProducts $sizes
$theirs = Invoke-Python products.py $sizes

'{0}-bit kernels with a peak of {1:0} GFLOP/s, beside {2}.' -f $ours.Bits, ($ours.Peak / 1e9), $theirs.Library
for ($k = 0; $k -lt $shapes.Count; $k++) {
    $shape = $shapes[$k]

    # Two products, each with a multiplication and an addition for every term.
    $operations = 4.0 * $shape.Rows * $shape.Variables * $shape.Components
    $rate = $operations / $ours.Seconds[$k]
    $row = @{
        Work   = '{0} × {1:N0}, p = {2}' -f $shape.Rows, $shape.Variables, $shape.Components
        Ours   = $ours.Seconds[$k]
        Peer   = 'OpenBLAS'
        Theirs = $theirs.Seconds[$k]
        Target = 1.5
        Note   = '{0:0} GFLOP/s, {1:0%} of peak' -f ($rate / 1e9), ($rate / $ours.Peak)
    }
    New-Row @row
}
