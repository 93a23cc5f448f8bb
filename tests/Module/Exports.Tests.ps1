BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $model = Invoke-SparsePca $Wine -Standardize -Components 3 -Gamma 0.1
}
AfterAll { Set-Location $PSScriptRoot }

Describe '<Command>' -ForEach @(
    @{ Command = 'Export-SlpgTrace'; File = 'out.csv'; Make = { $model } }
    @{ Command = 'Export-SlpgModel'; File = 'out.json'; Make = { $model } }
    @{ Command = 'Export-SlpgReport'; File = 'out.html'; Make = { $model } }
    @{ Command = 'Export-CovarianceMatrix'; File = 'cov.csv'; Make = { New-CovarianceMatrix $Wine } }
    @{ Command = 'Export-KohnShamDensity'; File = 'out.cube'; Make = { Invoke-KohnSham $Water -Cell 4 -Cutoff 3 } }
) {
    BeforeAll { $item = & $Make }
    BeforeEach { Set-Content $File 'old' }

    It 'honours -WhatIf and -NoClobber' {
        $item | & $Command $File -WhatIf
        { $item | & $Command $File -NoClobber } | Should -Throw -ErrorId 'FileExists,*'
        Get-Content $File | Should -Be 'old'
    }

    It 'keeps the old file on bad input' {
        { 42 | & $Command $File } | Should -Throw -ErrorId 'InvalidInput,*'
        { @() | & $Command $File } | Should -Throw -ErrorId 'InvalidInput,*'
        Get-Content $File | Should -Be 'old'
    }

    It 'needs the folder to exist' {
        { $item | & $Command "absent/$File" } | Should -Throw -ErrorId 'PathNotFound,*'
    }

    It 'writes to a PowerShell drive, and leaves nothing else behind' {
        $written = $item | & $Command "TestDrive:/$File" -PassThru
        $written.Length | Should -BeGreaterThan 100
        Get-ChildItem -Force -Filter *.tmp | Should -BeNullOrEmpty
    }
}
