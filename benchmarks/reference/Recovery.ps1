# Whether Find-SlpgSparsity recommends the planted variables of made-up spiked data, and nothing on pure noise.

$seeds = 1..10

# Unit noise, plus for each component one factor on a run of variables of its own.
function New-SpikedData([hashtable] $Case, [int] $Seed) {
    $noise = New-SlpgMatrix -Rows $Case.Rows -Columns $Case.Variables -Random -Seed $Seed
    $factors = New-SlpgMatrix -Rows $Case.Rows -Columns $Case.Components -Random -Seed (-$Seed)
    $weights = New-SlpgMatrix -Rows $Case.Components -Columns $Case.Variables
    for ($variable = 0; $variable -lt $Case.Components * $Case.Size; $variable++) {
        $weights[[int][Math]::Floor($variable / $Case.Size), $variable] = $Case.Weight
    }
    , ($noise + $factors * $weights).ToArray()
}

function Get-Recommended([hashtable] $Case, [int] $Seed) {
    $data = New-SpikedData $Case $Seed
    Find-SlpgSparsity -InputObject $data -Standardize -Components $Case.Components -WarningAction Ignore |
        Where-Object Recommended
}

function Measure-Found([object] $Row, [int] $Planted) {
    $plantedNames = $Row.Model.Variables | Select-Object -First $Planted
    @($Row | Get-SlpgLoading | Where-Object Variable -In $plantedNames | Sort-Object Variable -Unique).Count
}

# The manual states Exact, the seeds that give just the planted variables, and Most, the largest count.
$spiked = @(
    @{ Rows = 200; Variables = 60; Components = 3; Size = 6; Weight = 2; Exact = 9; Most = 19 }
    @{ Rows = 100; Variables = 300; Components = 1; Size = 20; Weight = 1; Exact = 9; Most = 21 }
    @{ Rows = 100; Variables = 300; Components = 2; Size = 10; Weight = 1; Exact = 9; Most = 21 }
)
foreach ($case in $spiked) {
    $planted = $case.Components * $case.Size
    $rows = @($seeds | ForEach-Object { Get-Recommended $case $_ })
    $complete = @($rows | Where-Object { (Measure-Found $_ $planted) -eq $planted })
    $exact = @($complete | Where-Object NonZero -EQ $planted)
    $counts = $rows.NonZero | Measure-Object -Minimum -Maximum
    $conditions = [ordered]@{
        'none missed' = $complete.Count -eq $seeds.Count
        'exact'       = $exact.Count -ge $case.Exact
        'few others'  = $counts.Maximum -le $case.Most
    }
    [pscustomobject]@{
        'Data'        = "$($case.Rows) × $($case.Variables)"
        'Planted'     = "$($case.Components) × $($case.Size), weight $($case.Weight)"
        'Recommended' = "$($counts.Minimum) to $($counts.Maximum)"
        'All found'   = "$($complete.Count) of $($seeds.Count)"
        'Exactly'     = "$($exact.Count) of $($seeds.Count)"
        'Passed'      = Confirm-Case "$($case.Components) x $($case.Size) planted" $conditions
    }
}

foreach ($case in @{ Rows = 200; Variables = 20 }, @{ Rows = 50; Variables = 100 }) {
    $noise = $case + @{ Components = 2; Size = 0 }
    $recommended = @($seeds | ForEach-Object { Get-Recommended $noise $_ }).Count
    [pscustomobject]@{
        'Pure noise'           = "$($case.Rows) × $($case.Variables)"
        'A row is recommended' = "$recommended of $($seeds.Count)"
        'Passed'               = Confirm-Case "noise, $($case.Rows) rows" @{ 'none' = $recommended -eq 0 }
    }
}
