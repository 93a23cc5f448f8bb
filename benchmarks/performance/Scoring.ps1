# Finding the outliers of a long file, beside reading the same file into a covariance.

Use-Table -Rows 1000000 -Columns 20 -Use {
    param([string] $File)
    $model = Invoke-SparsePca $File -Standardize -Components 3 -NonZero 5
    $options = @{ Model = $model; WarningAction = 'Ignore' }
    $count = @(Get-SlpgScore $File @options -OutliersOnly).Count
    $reading = @{ Peer = 'its covariance'; Theirs = Measure-Best 5 { New-CovarianceMatrix $File } }

    $outliers = Measure-Best 5 { Get-SlpgScore $File @options -OutliersOnly }
    $note = '{0:N0} outliers, in {1:0.00} times as long' -f $count, ($outliers / $reading.Theirs)
    New-Row 'Get-SlpgScore -OutliersOnly, 1,000,000 × 20' $outliers @reading -Target (1 / 1.5) -Note $note

    $all = Measure-Best 1 { Get-SlpgScore $File @options | Where-Object IsOutlier }
    $note = '{0:0.0} times as long' -f ($all / $reading.Theirs)
    New-Row 'The same with Where-Object IsOutlier' $all @reading -Note $note
}
