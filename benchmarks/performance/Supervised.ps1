# A warm supervised fit with all its tuning and its held-out error, beside cv.glmnet. Both have the data in memory.
Assert-Available Data, Glmnet

foreach ($table in 'golub', 'srbct', 'liver') {
    $path = "$DataPath/outcomes/data/$table.csv.gz"
    $data = Import-SlpgData $path
    $fit = @{ Response = 'outcome'; Standardize = $true; WarningAction = 'Ignore' }
    1..15 | ForEach-Object { $null = $data | Invoke-SupervisedPca @fit }

    $fiveFolds = [double] (Invoke-Native 'Rscript', "$PSScriptRoot/../r/glmnet.R", $path, 5)
    $tenFolds = [double] (Invoke-Native 'Rscript', "$PSScriptRoot/../r/glmnet.R", $path, 10)
    foreach ($count in @{ VariableCount = 20 }, @{}) {
        $row = @{
            Work   = "$table, $($count.Count ? '-VariableCount 20' : 'the count tuned too')"
            Ours   = Measure-Best 7 { $data | Invoke-SupervisedPca @fit @count }
            Peer   = 'cv.glmnet'
            Theirs = $tenFolds
            Target = 1
            Note   = "It takes $(Format-Time $fiveFolds) with five folds in place of its ten"
        }
        New-Row @row
    }
}
