;;; org-repeat-by-cron-clone.el --- Clone a task that has a rule  -*- lexical-binding: t; -*-

;;; Commentary:

;; Cloning a repeating task with a time shift makes single tasks, and one
;; more copy that goes on repeating.  Org does that for a repeater; this
;; does it for a rule.

;;; Code:

(require 'org-repeat-by-cron-edit)
(require 'org-repeat-by-cron-loading)

(declare-function org-repeat-by-cron--ask-to-edit "org-repeat-by-cron-request")

(defun org-repeat-by-cron--subtree-end ()
  "Return the end of the subtree at point."
  (save-excursion (org-end-of-subtree t t) (point)))

(defun org-repeat-by-cron--org-adds-clone-p (subtree)
  "Return non-nil if Org will add the extra copy of the text SUBTREE itself.
This is the test for a repeater in `org-clone-subtree-with-time-shift'."
  (string-match-p "<[^<>\n]+ [.+]?\\+[0-9]+[hdwmy][^<>\n]*>" subtree))

(defun org-repeat-by-cron--finish-clones (singles)
  "Make single tasks of the SINGLES subtrees from point on, and anchor the next."
  (dotimes (_ singles)
    (let ((end (copy-marker (org-repeat-by-cron--subtree-end))))
      (while (< (point) end)
        (let ((properties (org-repeat-by-cron--properties (org-repeat-by-cron--drawer))))
          (when (or (org-repeat-by-cron--has-p properties 'rule) (org-repeat-by-cron--has-p properties 'limit))
            (org-repeat-by-cron--remove-properties)))
        (outline-next-heading))
      (set-marker end nil)))
  (org-repeat-by-cron--each-entry
   (lambda (entry)
     (let ((change (org-repeat-by-cron--ask-to-edit :task/align entry :passed singles)))
       ;; A faulty rule is for the completion to complain of.
       (unless (plist-get change :fault) (org-repeat-by-cron--write change))))
   (point) (org-repeat-by-cron--subtree-end)))

(defun org-repeat-by-cron--around-clone (clone count &optional shift)
  "Call CLONE with COUNT and SHIFT, leaving a rule on the last copy only."
  (let ((heading (save-excursion (and (natnump count) (org-repeat-by-cron--back-to-heading) (point))))
        text)
    (when heading
      (org-with-point-at heading
        (let ((end (org-repeat-by-cron--subtree-end)))
          (org-repeat-by-cron--each-entry
           (lambda (_) (setq text (buffer-substring-no-properties heading end))) heading end))))
    (when (and text (not shift) (not (equal current-prefix-arg '(4))) (string-match-p org-ts-regexp-both text))
      (setq shift (read-from-minibuffer "Date shift per clone (e.g. +1w, empty to copy unchanged): ")))
    (if (not (and text (org-string-nw-p shift) (org-repeat-by-cron--load 'org-repeat-by-cron-request)))
        (funcall clone count shift)
      (atomic-change-group
        (funcall clone (if (org-repeat-by-cron--org-adds-clone-p text) count (1+ count)) shift)
        (org-with-point-at heading (org-repeat-by-cron--finish-clones (1+ count)))))))

(provide 'org-repeat-by-cron-clone)
;;; org-repeat-by-cron-clone.el ends here
