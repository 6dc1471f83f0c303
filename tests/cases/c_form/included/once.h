#pragma once
n++;
