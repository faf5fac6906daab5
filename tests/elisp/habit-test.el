;;; habit-test.el --- Quotas and streaks  -*- lexical-binding: t; -*-

;;; Commentary:

;; It is Wednesday 2026-03-04 at 10:00.

;;; Code:

(require 'fixture)

(defun habit-test-task (rule days-back &rest properties)
  "Return a task with RULE and PROPERTIES, done on each of the last DAYS-BACK days."
  (apply #'fixture-task rule "SCHEDULED: <2026-03-04 Wed>"
         (append properties
                 (cl-loop for back from 1 to days-back
                          collect (format-time-string "- State \"DONE\"       from \"TODO\"       [%F %a 09:00]"
                                                      (org-time-from-absolute (- (fixture-today) back)))))))

(ert-deftest habit-a-quota-is-counted-in-the-log ()
  (pcase-dolist (`(,days-back ,next) '((0 "03-05 Thu") (1 "03-05 Thu") (2 "03-09 Mon")))
    (fixture-with (habit-test-task "3 times a week" days-back)
      (should (equal (fixture-complete) (format "TODO SCHEDULED: <2026-%s>" next))))))

(ert-deftest habit-the-newest-lines-are-found-at-either-end-of-a-long-log ()
  (fixture-with (habit-test-task "3 times a week" 300)
    (reverse-region (save-excursion (search-forward ":END:\n") (point)) (point-max))
    (goto-char (point-min))
    (should (equal (fixture-complete) "TODO SCHEDULED: <2026-03-09 Mon>"))))

(ert-deftest habit-a-quota-warns-if-nothing-is-logged ()
  (fixture-with (habit-test-task "3 times a week" 0)
    (let ((org-log-repeat nil))
      (should (string-search "org-log-repeat" (car (org-repeat-by-cron-check)))))
    (should-not (org-repeat-by-cron-check))))

(ert-deftest habit-any-other-completion-is-one-request ()
  (fixture-with (habit-test-task "daily" 3)
    (should (= 1 (fixture-requests #'fixture-complete)))))

(ert-deftest habit-a-streak-goes-through-the-whole-log ()
  (fixture-with (habit-test-task "daily" 400 ":STYLE: habit")
    (should (equal (org-repeat-by-cron-streak) '(:current 400 :best 400)))
    (fixture-complete)
    (should (string-suffix-p "; 401 in a row, best 401" org-log-post-message))
    (org-repeat-by-cron-describe)
    (should (string-search "Streak: 401 in a row" (with-current-buffer "*Repeat schedule*" (buffer-string))))
    (org-repeat-by-cron-list)
    (should (string-search "401/401" (buffer-string)))))

(ert-deftest habit-describe-says-what-else-ends-the-streak-of-a-plain-task ()
  (dolist (style '("habit" "plain"))
    (fixture-with (fixture-task "daily" "SCHEDULED: <2026-03-04 Wed>" (concat ":STYLE: " style)
                                "- State \"DONE\"       from \"TODO\"       [2026-02-20 Fri 18:00]")
      (org-repeat-by-cron-describe)
      (should (eq (equal style "habit") (not (string-search "pause" (with-current-buffer "*Repeat schedule*" (buffer-string)))))))))

(ert-deftest habit-a-task-that-was-never-done-has-no-streak ()
  (fixture-with (habit-test-task "daily" 0)
    (should (equal (org-repeat-by-cron-streak) '(:current 0 :best 0)))))

;;; habit-test.el ends here
